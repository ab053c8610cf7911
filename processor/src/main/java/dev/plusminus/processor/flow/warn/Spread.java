package dev.plusminus.processor.flow.warn;

import dev.plusminus.processor.analysis.Usage;
import dev.plusminus.processor.flow.decision.LocalValues;
import dev.plusminus.processor.flow.prepare.Marker;
import dev.plusminus.processor.flow.prepare.Records;
import dev.plusminus.processor.flow.result.Activation;
import dev.plusminus.processor.flow.result.Flow;
import dev.plusminus.processor.interpret.CannotInterpret;
import dev.plusminus.processor.interpret.Interpreter;
import dev.plusminus.processor.interpret.Thrown;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Function;
import dev.plusminus.processor.ir.Member;
import dev.plusminus.processor.ir.Node;
import dev.plusminus.processor.ir.Stmt;
import dev.plusminus.processor.ir.Var;
import dev.plusminus.processor.library.Containers;
import dev.plusminus.processor.library.Members;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import org.jspecify.annotations.Nullable;

/**
 * Where a number that has no slope goes as a number: through arithmetic, variables, arrays, fields
 * and calls, but not as an index. The graph of the flow does not know, since it follows slopes.
 */
final class Spread {
  private static final int FINE = 100;

  private final Flow flow;
  private final Map<Member, Integer> lengths = new HashMap<>();

  /** By class and name, which a record's field, component and accessor share. */
  private final Set<String> fields = new HashSet<>();

  /** By activation, or by method for one that nothing uncertain enters. */
  private final Map<Object, Site> sites = new LinkedHashMap<>();

  private boolean grew = true;

  /** The spread of what an expression gives, or else of what a variable holds. */
  Spread(Flow flow, Activation home, Expr source, @Nullable Var holder) {
    this.flow = flow;
    if (holder == null) {
      site(home).source = source;
    } else {
      site(home).holders.add(holder);
    }
    while (grew) {
      grew = false;
      if (!fields.isEmpty()) {
        flow.activations().stream().filter(this::readsField).forEach(this::site);
      }
      List.copyOf(sites.values()).forEach(Site::advance);
    }
  }

  /** The bodies that it may have got to. */
  List<Site> sites() {
    return List.copyOf(sites.values());
  }

  boolean isReturnedBy(Activation activation) {
    Site site = sites.get(activation);
    return site != null && site.returns;
  }

  boolean isIn(Member field) {
    return fields.contains(key(field));
  }

  private static String key(Member field) {
    return field.owner() + "." + field.name();
  }

  /** Whether an array is a constant table so long that its elements trace a curve. */
  private boolean isFine(Expr array) {
    return array instanceof Expr.Field table
        && table.member().element().filter(Members::isStatic).isPresent()
        && lengths.computeIfAbsent(table.member(), any -> lengthOf(table)) >= FINE;
  }

  private int lengthOf(Expr.Field table) {
    try {
      Object value = new Interpreter(flow.program(), List.of()).staticField(table.field());
      return value == null ? 0 : Array.getLength(value);
    } catch (CannotInterpret | Thrown unknown) {
      return 0;
    }
  }

  private boolean readsField(Activation activation) {
    return activation.expressions().stream()
        .anyMatch(
            expr ->
                (expr instanceof Expr.Field read && isIn(read.member()))
                    || (expr instanceof Expr.Call call && isIn(call.callee())));
  }

  private Site site(Activation activation) {
    return site(activation, activation.function(), activation);
  }

  private Site site(Object key, Function function, @Nullable Activation activation) {
    grew |= !sites.containsKey(key);
    return sites.computeIfAbsent(key, any -> new Site(function, activation));
  }

  /** One body, with the variables there that hold the number. */
  final class Site {
    private final Function function;
    private final @Nullable Activation activation;
    private final Set<Var> holders = new HashSet<>();
    private @Nullable Expr source;
    private boolean returns;

    private Site(Function function, @Nullable Activation activation) {
      this.function = function;
      this.activation = activation;
    }

    Stmt.Block body() {
      return function.body();
    }

    @Nullable Activation activation() {
      return activation;
    }

    private void advance() {
      LocalValues.assignments(List.of(body()), null).stream()
          .filter(each -> holds(each.value()))
          .forEach(each -> grew |= holders.add(each.variable()));
      body().forEach(this::advance);
      Activation caller = activation == null ? null : activation.caller();
      if (returns && caller != null) {
        site(caller);
      }
    }

    private void advance(Node node) {
      Expr target = Usage.target(node);
      if (target != null && (node == source || holds(node.children().get(1)))) {
        store(target);
      } else if (node instanceof Stmt.Return exit && exit.value() != null && holds(exit.value())) {
        grew |= !returns;
        returns = true;
      } else if (node instanceof Expr.Call call) {
        pass(call, call.arguments());
        if (call.receiver() != null
            && isStore(call)
            && holds(call.arguments().get(call.arguments().size() - 1))) {
          store(call.receiver());
        }
      } else if (node instanceof Expr.New made) {
        pass(made, made.arguments());
        fill(made);
      } else if (node instanceof Expr.Invoke marker
          && Marker.in(marker).orElse(null) == Marker.SHADOW
          && holds(marker.arguments().get(1))) {
        store(marker.arguments().get(0));
      }
    }

    private static boolean isStore(Expr.Call call) {
      return !call.arguments().isEmpty()
          && call.callee().element().isPresent()
          && Containers.stores(call.method());
    }

    private void fill(Expr.New made) {
      if (made.type().isRecord() && Records.isCanonical(flow.program(), made.constructor())) {
        List<? extends Element> components =
            Members.owner(made.constructor()).getRecordComponents();
        for (int i = 0; i < components.size(); i++) {
          grew |= holds(made.arguments().get(i)) && fields.add(key(Member.of(components.get(i))));
        }
      }
    }

    private void store(Expr target) {
      if (target instanceof Expr.Index element) {
        store(element.array());
      } else if (target instanceof Expr.Field field) {
        grew |= fields.add(key(field.member()));
      } else if (target instanceof Expr.Local local) {
        grew |= holders.add(local.variable());
      }
    }

    private void pass(Expr call, List<Expr> arguments) {
      for (int i = 0; i < arguments.size(); i++) {
        for (Site callee : holds(arguments.get(i)) ? callees(call, true) : List.<Site>of()) {
          List<Var> parameters = callee.function.parameters();
          // A closure's own object comes first, and what it captures last.
          if (parameters.size() == arguments.size() || call instanceof Expr.New) {
            grew |= callee.holders.add(parameters.get(parameters.size() - arguments.size() + i));
          } else {
            grew |=
                callee.holders.addAll(
                    parameters.stream().filter(each -> each.type().isNumeric()).toList());
          }
        }
      }
    }

    /** The bodies that a call may run. Those that are not yet sites are left out, or else added. */
    private List<Site> callees(Expr call, boolean adds) {
      List<Activation> followed = activation == null ? List.of() : activation.calleesOf(call);
      List<Site> found = new ArrayList<>();
      followed.stream()
          .filter(each -> adds || sites.containsKey(each))
          .map(Spread.this::site)
          .forEach(found::add);
      Member callee = call instanceof Expr.New made ? made.callee() : ((Expr.Call) call).callee();
      if (followed.isEmpty() && (adds || !fields.isEmpty() || sites.containsKey(callee))) {
        callee
            .element()
            .flatMap(element -> flow.program().function((ExecutableElement) element))
            .ifPresent(body -> found.add(site(callee, body, null)));
      }
      return found;
    }

    /** The variables that went into the calls which gave the number, if only calls did. */
    Optional<Set<Var>> roundedFrom(LocalValues values) {
      Set<Var> origins = new HashSet<>();
      body()
          .forEach(
              node -> {
                if (node instanceof Expr.Call call && holds(call)) {
                  origins.addAll(values.sources(call));
                }
              });
      return origins.isEmpty() || function.parameters().stream().anyMatch(holders::contains)
          ? Optional.empty()
          : Optional.of(origins);
    }

    boolean holds(Node node) {
      if (node == source) {
        return true;
      }
      if (node instanceof Expr.Local local) {
        return holders.contains(local.variable());
      }
      if (node instanceof Expr.Conditional choice) {
        return holds(choice.then()) || holds(choice.otherwise());
      }
      if (node instanceof Expr.Index element) {
        return holds(element.array())
            || (element.type().isFloating() && holds(element.index()) && isFine(element.array()));
      }
      if (node instanceof Expr.Switch choice) {
        return choice.contains(
            part ->
                part instanceof Stmt.Yield given
                    && given.target() == choice.label()
                    && holds(given.value()));
      }
      if (node instanceof Expr.Call call) {
        List<Site> callees = callees(call, false);
        if (!callees.isEmpty() || (call.arguments().isEmpty() && isIn(call.callee()))) {
          return isIn(call.callee()) || callees.stream().anyMatch(callee -> callee.returns);
        }
        return (call.receiver() != null
                && !call.callee().name().matches("size|length")
                && holds(call.receiver()))
            || converts(call.callee(), call.arguments());
      }
      return (node instanceof Expr.Field read && isIn(read.member()))
          || (node instanceof Expr.New made && converts(made.callee(), made.arguments()))
          || (node instanceof Expr expr
              && computes(expr)
              && node.children().stream().anyMatch(this::holds));
    }

    /** Whether the JDK is given it to wrap or to compute with, and not as a place or a size. */
    private boolean converts(Member callee, List<Expr> arguments) {
      return callee.owner().startsWith("java.")
          && !(callee.owner().matches("java\\.(util\\.\\w+|lang\\.String\\w*)")
              && !callee.name().matches("of|asList|format.*|valueOf|append"))
          && arguments.stream().anyMatch(this::holds);
    }

    private static boolean computes(Expr expr) {
      return expr instanceof Expr.ArrayOf
          || expr instanceof Expr.Convert
          || (!(expr instanceof Expr.NewArray || expr instanceof Expr.Length)
              && expr.type().isNumeric());
    }
  }
}
