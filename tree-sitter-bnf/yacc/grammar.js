/**
 * Bison, POSIX yacc and goyacc.
 *
 * As in `bnf`, a rule is a head and a flat list of all tokens up to the next head. So every text has a tree without
 * errors, and an incremental parse equals a fresh one.
 */
export default grammar({
  name: 'yacc',

  externals: $ => [
    $.head,
    $.operator,
    $.keyword,
    $.name,
    $.string,
    $.number,
    $.tag,
    $.label,
    $.action,
    $.predicate,
    $.prologue,
    $.unclosed,
    $.bar,
    $.separator,
    $.mark,
    $.comment,
    $.section,
    $.epilogue,
  ],

  extras: _ => [/[\s\u00a0\u2000-\u200b\u202f\u3000\ufeff]/],

  rules: {
    source: $ => seq(
      repeat($._item),
      repeat($.rule),
      optional(seq($.section, repeat($._item), repeat($.rule), optional(seq($.section, optional($.epilogue))))),
    ),

    rule: $ => seq(field('head', $.head), repeat($._item)),

    _item: $ => choice(
      $.operator,
      $.keyword,
      $.name,
      $.string,
      $.number,
      $.tag,
      $.label,
      $.action,
      $.predicate,
      $.prologue,
      $.unclosed,
      $.bar,
      $.separator,
      $.mark,
      $.comment,
    ),
  },
});
