/**
 * ANTLR 4.
 *
 * As in `bnf`, a rule is a head and a flat list of all tokens up to the next head. So every text has a tree without
 * errors, and an incremental parse equals a fresh one.
 */
export default grammar({
  name: 'antlr',

  externals: $ => [
    $.modifier,
    $.head,
    $.operator,
    $.keyword,
    $.name,
    $.string,
    $.class,
    $.action,
    $.predicate,
    $.argument,
    $.bar,
    $.separator,
    $.mark,
    $.comment,
    // Square brackets hold code after these, and characters anywhere else.
    $._calling_head,
    $._calling_keyword,
    $._calling_name,
  ],

  extras: _ => [/[\s\u00a0\u2000-\u200b\u202f\u3000\ufeff]/],

  rules: {
    source: $ => seq(repeat($._item), repeat($.rule)),

    rule: $ => seq(
      optional($.modifier),
      choice(field('head', $.head), seq(field('head', alias($._calling_head, $.head)), $.argument)),
      repeat($._item),
    ),

    _open_brace: _ => /[{｛]/,

    _item: $ => choice(
      $.operator,
      $.keyword,
      $.name,
      $.string,
      $.class,
      $.action,
      $.predicate,
      $.bar,
      $.separator,
      $.mark,
      // The scanner declines a brace that is never closed.
      alias($._open_brace, $.mark),
      $.comment,
      seq(alias($._calling_keyword, $.keyword), $.argument),
      seq(alias($._calling_name, $.name), $.argument),
    ),
  },
});
