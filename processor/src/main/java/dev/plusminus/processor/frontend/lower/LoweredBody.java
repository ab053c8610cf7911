package dev.plusminus.processor.frontend.lower;

import com.sun.source.tree.ExpressionTree;
import dev.plusminus.processor.frontend.resolve.Body;
import dev.plusminus.processor.frontend.resolve.Imports;
import dev.plusminus.processor.frontend.syntax.SourceFile;
import dev.plusminus.processor.frontend.typing.ClassSymbol;
import dev.plusminus.processor.frontend.typing.IrTypes;
import dev.plusminus.processor.frontend.typing.Symbols;
import dev.plusminus.processor.ir.Expr;
import dev.plusminus.processor.ir.Program;

/** One body, with the helpers that build its IR once it is typed. */
public final class LoweredBody extends Body {
  final ImpliedConversions conversions = new ImpliedConversions(this);
  final ExpressionLowering lowering = new ExpressionLowering(this);
  final PatternLowering patterns = new PatternLowering(this);
  final CallLowering callLowering = new CallLowering(this);
  final StatementLowering statementLowering = new StatementLowering(this);

  public LoweredBody(
      Program program,
      Symbols symbols,
      IrTypes irTypes,
      SourceFile file,
      Imports imports,
      ClassSymbol owner,
      boolean isStatic) {
    super(program, symbols, irTypes, file, imports, owner, isStatic);
  }

  @Override
  protected Expr lower(ExpressionTree tree) {
    return lowering.plain(tree);
  }
}
