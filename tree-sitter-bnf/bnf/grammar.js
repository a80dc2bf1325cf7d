const BLANKS = String.raw`\s\u00a0\u2000-\u200b\u202f\u3000\ufeff`;

/**
 * Textbook notation, BNF, EBNF, W3C EBNF and GBNF.
 *
 * These share their tokens but not their meaning: `(` is a group in one file and a terminal in the next. So a
 * rule's body is a flat list, and every text has a tree without errors. That also makes an incremental parse
 * equal to a fresh one, which error recovery would not.
 */
export default grammar({
  name: 'bnf',

  externals: $ => [
    $.rule_number,
    $.head,
    $.operator,
    $.comment,
    $.string,
    // These have a head after them on their line. As tokens of their own, they survive the reuse of nodes.
    $._last_comment,
    $._last_separator,
    // Never produced. That it is valid tells the stateless scanner that it is at the start.
    $._start,
  ],

  extras: _ => [new RustRegex(`[${BLANKS}]`)],

  rules: {
    source: $ => seq(optional($._start), repeat($._item), optional($._last), repeat($.rule)),

    rule: $ => seq(
      optional(seq(optional($.rule_number), field('head', $.head), repeat($.comment))),
      field('operator', $.operator),
      repeat($._item),
      optional($._last),
    ),

    _last: $ => choice(alias($._last_comment, $.comment), alias($._last_separator, $.separator)),

    _item: $ => choice(
      $.name,
      $.bracketed_name,
      $.string,
      $.class,
      $.epsilon,
      $.bar,
      $.mark,
      // A negated class never matches NUL.
      alias(new RustRegex('\\x00'), $.mark),
      $.comment,
      $.separator,
    ),

    epsilon: _ => /[εϵλ]/,
    name: _ => /[\p{L}\p{N}_]+(-[\p{L}\p{N}_]+)*['’′]*/,
    bracketed_name: _ => /[<＜⟨〈][\p{L}\p{N}_][^<>＜＞⟩〉|\r\n]{0,200}[>＞⟩〉]/,
    // Only what no option looks like: a negation, a range or a code point.
    class: _ => /\[(\^|[^\s"'<\[\]]-[^\s\]]|#x)([^\]\\\r\n]|\\[^\r\n]){0,200}\]/,
    bar: _ => /[|｜∣]/,
    separator: _ => /[;.,；]/,
    // A blank that could also be a mark would be taken into the next token.
    mark: _ => token(prec(-1, new RustRegex(`[^${BLANKS}]`))),
  },
});
