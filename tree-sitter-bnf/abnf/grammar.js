const BLANKS = String.raw`\s\u00a0\u2000-\u200b\u202f\u3000\ufeff`;

/**
 * ABNF, as in RFC 5234 and RFC 7405.
 *
 * As in the `bnf` grammar, a rule's body is a flat list, and every text has a tree without errors.
 */
export default grammar({
  name: 'abnf',

  externals: $ => [
    $.head,
    $.operator,
    // Never produced. That it is valid tells the stateless scanner that it is at the start.
    $._start,
  ],

  extras: _ => [new RustRegex(`[${BLANKS}]`)],

  rules: {
    source: $ => seq(optional($._start), repeat($._item), repeat($.rule)),

    rule: $ => seq(
      optional(seq(field('head', $.head), repeat($.comment))),
      field('operator', $.operator),
      repeat($._item),
    ),

    _item: $ => choice(
      $.name, $.bracketed_name, $.string, $.class, $.count, $.bar, $.mark, $.comment,
      // A negated class never matches NUL.
      alias(new RustRegex('\\x00'), $.mark),
    ),

    name: _ => /[\p{L}_][\p{L}\p{N}_-]*/,
    bracketed_name: _ => /<[^>\r\n]{0,200}>/,
    string: _ => /(%[sSiI])?("[^"\r\n]*"|[“”＂][^"“”＂\r\n]*["“”＂])/,
    class: _ => /%[xXdDbB][0-9a-fA-F]+([.-][0-9a-fA-F]+)*/,
    count: _ => /[0-9]*[*＊∗][0-9]*|[0-9]+/,
    // Older RFCs write the bar.
    bar: _ => /[/|／｜]/,
    comment: _ => /[;；][^\r\n]*/,
    // A blank that could also be a mark would be taken into the next token.
    mark: _ => token(prec(-1, new RustRegex(`[^${BLANKS}]`))),
  },
});
