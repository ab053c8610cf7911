package dev.plusminus.processor.analysis.effects;

import dev.plusminus.processor.analysis.Choices;
import dev.plusminus.processor.analysis.Dispatch;
import dev.plusminus.processor.analysis.SourceIndex;
import dev.plusminus.processor.analysis.effects.Memory.Content;
import dev.plusminus.processor.classfile.ClassFile;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Piece;
import dev.plusminus.processor.ir.Type;
import dev.plusminus.processor.library.CallEffect;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** Finds what each call may run, and applies its effects to the caller's {@link Memory}. */
final class CallEffects {
  private static final Pattern NAME =
      Pattern.compile(
          "(\\p{javaJavaIdentifierStart}\\p{javaJavaIdentifierPart}*)\\s*(\\(|\\[|[-+*/]?=(?!=))?");

  private final EffectAnalysis analysis;
  private final Memory memory;
  private final KnownEffects known;
  private final @Nullable String ownClass;

  CallEffects(EffectAnalysis analysis, Memory memory, @Nullable String ownClass) {
    this.analysis = analysis;
    this.memory = memory;
    this.known = new KnownEffects(analysis, memory);
    this.ownClass = ownClass;
  }

  /** A call or a creation, with the values of its parts. */
  Content call(Expr expr, List<Content> values) {
    List<Expr> parts = expr.children().stream().map(Expr.class::cast).toList();
    Member callee = Dispatch.namedBy(expr).get(0);
    List<Content> operands = new ArrayList<>(values);
    List<Type> types =
        new ArrayList<>(parts.stream().map(Choices::narrowed).map(Expr::type).toList());
    if (analysis.sources.find(callee).isEmpty()) {
      for (int i = 0; i < parts.size(); i++) {
        operands.set(i, handOver(parts.get(i), values.get(i)));
      }
    }
    if (expr instanceof Expr.Call call) {
      CallSite.Receiver kind =
          call.receiver() == null
              ? CallSite.Receiver.NONE
              : call.receiver() instanceof Expr.This
                  ? CallSite.Receiver.THIS
                  : CallSite.Receiver.OTHER;
      return run(new CallSite(expr, callee, kind, operands, types), !call.nonVirtual());
    }
    Content made = Content.of(memory.fresh(expr, callee.owner()));
    if (((Expr.New) expr).outer() != null && analysis.sources.find(callee).isPresent()) {
      memory.put(made.objects(), operands.remove(0));
      types.remove(0);
    }
    operands.add(0, made);
    types.add(0, expr.type());
    return handOver(
        expr,
        made.and(
            new Content(
                new BitSet(),
                run(new CallSite(expr, callee, CallSite.Receiver.NEW, operands, types), false)
                    .numbers())));
  }

  /** The call that a method reference makes, with anything for each argument. */
  Content through(
      Expr.MethodRef reference, ExecutableElement method, Content bound, Content argument) {
    Member callee = Member.of(method);
    List<Type> types =
        new ArrayList<>(method.getParameters().stream().map(p -> Type.of(p.asType())).toList());
    CallSite.Receiver kind =
        callee.isStatic()
            ? CallSite.Receiver.NONE
            : callee.isConstructor()
                ? CallSite.Receiver.NEW
                : reference.receiver() instanceof Expr.This
                    ? CallSite.Receiver.THIS
                    : CallSite.Receiver.OTHER;
    if (!callee.isStatic()) {
      types.add(0, reference.qualifier());
    }
    List<Content> operands =
        new ArrayList<>(
            types.stream()
                .map(
                    type ->
                        analysis.isMutable(type)
                            ? argument
                            : new Content(new BitSet(), memory.numbers(argument)))
                .toList());
    if (reference.receiver() != null && !callee.isStatic()) {
      operands.set(0, bound);
    }
    return run(new CallSite(method, callee, kind, operands, types), true);
  }

  private Content run(CallSite site, boolean virtual) {
    if (virtual
        && site.kind() == CallSite.Receiver.OTHER
        && memory.areFunctions(site.receiver().objects())) {
      return known.callFunctions(site.receiver().objects(), site.all());
    }
    return analysis.sources.find(site.callee()).orElse(null) instanceof ExecutableElement method
        ? inSource(site, method, virtual)
        : inLibrary(site, virtual);
  }

  private Content inSource(CallSite site, ExecutableElement method, boolean virtual) {
    boolean hasBody = analysis.sources.body(method).isPresent();
    Content result =
        hasBody
            ? apply(analysis.of(method), site)
            : known.withoutCode(site, method.getModifiers().contains(Modifier.ABSTRACT));
    if (virtual && Dispatch.isOverridable(method)) {
      if (site.kind() == CallSite.Receiver.THIS) {
        memory.ownCalls.add(site.callee());
      }
      for (ExecutableElement override : analysis.dispatch.overrides(method)) {
        result = result.and(apply(analysis.of(override), site));
      }
      for (SourceIndex.Callback override : analysis.sources.localOverrides(site.callee())) {
        result = result.and(blindly(site.key(), analysis.of(override), site.all()));
      }
    }
    return result;
  }

  /** Unknown code, but for the uncertain constants that it is known to read. */
  private Content summarily(Effects effects, CallSite site) {
    return effects.read().stream()
        .filter(
            field ->
                field.equals(Place.ESTIMATE)
                    || (!Place.isState(field) && analysis.isUncertain(field)))
        .map(this::read)
        .reduce(known.withoutCode(site, false), Content::and);
  }

  private Content inLibrary(CallSite site, boolean virtual) {
    Member named = site.callee();
    String exact =
        site.kind() == CallSite.Receiver.THIS
            ? ownClass
            : site.kind() == CallSite.Receiver.NONE
                ? null
                : memory.exactClass(site.receiver().objects()).orElse(null);
    String seenAs =
        !virtual || named.isStatic()
            ? named.owner()
            : exact != null ? exact : site.types().get(0).erasedName();
    if (virtual && site.kind() == CallSite.Receiver.THIS) {
      memory.ownCalls.add(named);
    }
    ClassFile.Declaration found = analysis.classes.resolve(named, seenAs).orElse(null);
    boolean isFinal =
        found != null && analysis.classes.find(seenAs).filter(ClassFile::isFinal).isPresent();
    boolean isCertain = !virtual || isFinal || (exact != null && found != null);
    found = found != null ? found : analysis.classes.resolve(named, named.owner()).orElse(null);
    if (found == null
        || found.file().isJdk()
        || found.isAbstract()
        || (found.isOverridable() && !isCertain)) {
      return known.unread(site, found);
    }
    Member callee = found.member();
    Optional<CallEffect> effect = known.effect(callee, false);
    if (effect.isPresent()) {
      return known.apply(effect.get(), site);
    }
    Content result =
        analysis
            .of(found, isFinal && !named.isStatic() && virtual ? seenAs : exact)
            .map(effects -> effects.isTooLarge() ? summarily(effects, site) : apply(effects, site))
            .orElseGet(() -> known.withoutCode(site, false));
    for (Member constant : analysis.constantsOfCompanion(named)) {
      result = result.and(read(constant));
    }
    return result;
  }

  /** A library that gets an object of the user's may call its overrides with anything in it. */
  Content handOver(Expr expr, Content object) {
    Content all = object;
    for (ExecutableElement method : analysis.calledByLibraries(expr.type())) {
      Content inside = memory.load(object);
      List<Content> operands =
          new ArrayList<>(Collections.nCopies(method.getParameters().size(), inside));
      operands.add(0, object);
      CallSite.Receiver kind =
          expr instanceof Expr.This ? CallSite.Receiver.THIS : CallSite.Receiver.OTHER;
      all =
          all.and(
              new Content(
                  new BitSet(),
                  apply(
                          analysis.of(method),
                          new CallSite(method, Member.of(method), kind, operands, List.of()))
                      .numbers()));
    }
    return all;
  }

  /** An anonymous class also has what it inherits, and its parent's constructor runs. */
  Content anonymous(Expr.Foreign creation, Content object) {
    Content all = object;
    List<TypeElement> parents =
        creation.pieces().stream()
            .filter(Piece.Body.class::isInstance)
            .limit(1)
            .flatMap(body -> ((Piece.Body) body).parents().stream())
            .map(Type::element)
            .filter(Objects::nonNull)
            .toList();
    for (TypeElement parent : parents) {
      for (ExecutableElement constructor :
          ElementFilter.constructorsIn(parent.getEnclosedElements())) {
        if (analysis.sources.find(Member.of(constructor)).isPresent()) {
          all =
              all.and(
                  new Content(
                      new BitSet(), blindly(creation, analysis.of(constructor), object).numbers()));
        }
      }
    }
    return all;
  }

  /** Java that is known only as text may use any member of the sources that it names. */
  Content foreign(Expr.Foreign foreign, Content operands) {
    Content all = operands;
    for (Piece piece : foreign.pieces()) {
      Matcher name = NAME.matcher(piece instanceof Piece.Text text ? text.source() : "");
      while (name.find()) {
        for (Element member : analysis.sources.named(name.group(1))) {
          if (member instanceof ExecutableElement method) {
            all =
                "(".equals(name.group(2))
                    ? all.and(blindly(foreign, analysis.of(method), all))
                    : all;
          } else if (!"(".equals(name.group(2))) {
            all = all.and(read(Member.of(member)));
            all =
                name.group(2) == null
                    ? all
                    : all.and(
                        Content.of(memory.at(Place.of(Member.of(member), Place.Extent.ITSELF))));
          }
        }
      }
    }
    boolean isConstant = foreign.type().is("java.lang.Class") && foreign.children().isEmpty();
    return isConstant ? new Content() : anything(foreign, all);
  }

  /** Code whose use of fields is known, but not which operand is which. */
  private Content blindly(Object site, Effects effects, Content operands) {
    Content all = operands;
    for (Member field : effects.read()) {
      all = all.and(read(field));
    }
    for (Member field : effects.changedFields()) {
      BitSet place =
          memory.at(
              Place.of(field, field.isStatic() ? Place.Extent.ITSELF : Place.Extent.ANY_INSTANCE));
      memory.write(place);
      memory.put(place, all);
    }
    note(effects);
    return anything(site, all);
  }

  Content anything(Object site, Content operands) {
    return known.anything(site, operands);
  }

  Content holding(Object site, Content held) {
    return known.holding(site, held);
  }

  Content elements(Expr array, Content value) {
    return known.elements(array.type(), value);
  }

  /** The numbers in a field. */
  Content read(Member field) {
    memory.read.add(field);
    return field.equals(Place.ESTIMATE)
        ? new Content()
        : new Content(new BitSet(), memory.at(Place.of(field, Place.Extent.ANY_INSTANCE)));
  }

  private void note(Effects effects) {
    memory.callsBack.addAll(effects.callsBack());
    memory.trusted.addAll(effects.trusted());
    memory.isObservable |= effects.isObservable();
  }

  private Content apply(Effects effects, CallSite site) {
    note(effects);
    if (site.kind() == CallSite.Receiver.THIS) {
      memory.ownCalls.addAll(effects.ownCalls());
    }
    effects.written().forEach(place -> memory.write(holders(place, site)));
    for (Effects.Link link : effects.keeps()) {
      memory.put(holders(link.to(), site), Content.of(objects(link.from(), site)));
    }
    Map<Place, BitSet> sources = new HashMap<>();
    for (Effects.Link link : effects.flows()) {
      BitSet numbers = sources.computeIfAbsent(link.from(), from -> numbers(from, site));
      memory.put(holders(link.to(), site), new Content(new BitSet(), numbers));
    }
    // A result may depend on anything by way of comparisons. A new object has just its fields.
    Content result = Content.of(objects(Place.RESULT, site));
    for (Member field : effects.read()) {
      result = result.and(read(field));
    }
    if (site.kind() == CallSite.Receiver.NEW && analysis.sources.find(site.callee()).isPresent()) {
      return new Content();
    }
    for (Place place : effects.returned()) {
      result.objects().or(objects(place, site));
    }
    return result.and(
        new Content(
            new BitSet(),
            memory.numbers(site.kind() == CallSite.Receiver.THIS ? site.arguments() : site.all())));
  }

  /** What a place of the callee's is to the caller. */
  private BitSet objects(Place place, CallSite site) {
    if (place.isResult()) {
      return analysis.isMutable(Type.named(site.callee().type()))
          ? memory.fresh(site.key(), null)
          : new BitSet();
    }
    boolean isReceivers =
        place.isOwnField()
            && site.kind() != CallSite.Receiver.THIS
            && !analysis.isEnum(Objects.requireNonNull(place.field()).owner());
    if (place.operand() < 0 && !isReceivers) {
      return memory.at(place);
    }
    BitSet objects = site.operand(isReceivers ? 0 : place.operand()).objects();
    // What a constructor puts in its object, it names itself where it writes it.
    boolean isNew = site.kind() == CallSite.Receiver.NEW && (isReceivers || place.operand() == 0);
    return place.extent() == Place.Extent.INSIDE && !isNew ? memory.inside(objects) : objects;
  }

  /**
   * What is changed along with a place. An uncertain field has a value of its own in a companion.
   */
  private BitSet holders(Place place, CallSite site) {
    Member field = place.field();
    if (field == null || !place.isOwnField() || site.kind() == CallSite.Receiver.THIS) {
      return objects(place, site);
    }
    BitSet named =
        memory.at(
            Place.of(
                field,
                site.kind() == CallSite.Receiver.NEW
                    ? Place.Extent.NEW_INSTANCE
                    : Place.Extent.ANY_INSTANCE));
    return site.kind() == CallSite.Receiver.NEW && analysis.isUncertain(field)
        ? named
        : Memory.union(named, objects(place, site));
  }

  private BitSet numbers(Place place, CallSite site) {
    BitSet numbers =
        memory.numbers(
            place.operand() >= 0
                ? site.operand(place.operand())
                : Content.of(objects(place, site)));
    return place.field() == null ? numbers : Memory.union(numbers, read(place.field()).numbers());
  }
}
