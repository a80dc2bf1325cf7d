// Finds rule heads by looking ahead for their operator, and the comments and strings that could hide one.
#include "../../common/text.h"

enum Token { RULE_NUMBER, HEAD, OPERATOR, COMMENT, STRING, LAST_COMMENT, LAST_SEPARATOR, START };

// Bounds each look ahead within a line, so that one huge line is still read in linear time.
enum { LONGEST_HEAD = 256, LONGEST_STRING = 4096, MOST_ESCAPED_QUOTES = 128 };

typedef enum { NO_OPERATOR, COLON, OTHER_OPERATOR } Operator;

static bool is_operator_character(int32_t c) {
  switch (c) {
    case 0x2190: case 0x2192: case 0x21A6: case 0x21D2: case 0x2254: case 0x2794: case 0x279D: case 0x27F6:
    case 0x27F9: case 0x2A74: case 0x21E8: case 0x21FE: case 0x2799: case 0x279B: case 0x279C: case 0x279E:
    case 0x27A1: case 0x2B62: case 0x2B95:
    case 0xF0AE: case 0xF0E0:  // The arrows of the Symbol and Wingdings fonts.
      return true;
    default:
      return false;
  }
}

static bool arrow_after_hyphen(TSLexer *lexer) {
  for (int hyphens = 1; hyphens < 4 && eat(lexer, '-'); hyphens++) {}
  return eat(lexer, '>');
}

static Operator operator_after_colon(TSLexer *lexer) {
  if (eat(lexer, '=')) return OTHER_OPERATOR;
  if (eat(lexer, ':')) return eat(lexer, '=') || is_space(peek(lexer)) ? OTHER_OPERATOR : NO_OPERATOR;
  int32_t c = peek(lexer);
  return is_space(c) || is_word(c) || c == '"' || c == '\'' || c == '(' || c == '<' ? COLON : NO_OPERATOR;
}

static Operator scan_operator(TSLexer *lexer) {
  if (is_operator_character(peek(lexer))) {
    advance(lexer);
    return OTHER_OPERATOR;
  }
  if (eat(lexer, ':')) return operator_after_colon(lexer);
  if (eat(lexer, '-')) return arrow_after_hyphen(lexer) ? OTHER_OPERATOR : NO_OPERATOR;
  if (eat(lexer, '<')) return eat(lexer, '-') ? OTHER_OPERATOR : NO_OPERATOR;
  if (!eat(lexer, '=')) return NO_OPERATOR;
  if (eat(lexer, '=')) return eat(lexer, '>') ? OTHER_OPERATOR : NO_OPERATOR;
  eat(lexer, '>');
  return OTHER_OPERATOR;
}

// Gives up at a second opener, which keeps a run of unclosed comments linear.
static bool block_comment_closes(TSLexer *lexer, int32_t opener, bool may_span_lines) {
  int32_t closer = opener == '(' ? ')' : '/';
  while (!lexer->eof(lexer) && (may_span_lines || !at_line_end(lexer))) {
    if (eat(lexer, '*')) {
      if (eat(lexer, closer)) return true;
    } else if (eat(lexer, opener)) {
      if (eat(lexer, '*')) return eat(lexer, closer);
    } else {
      advance(lexer);
    }
  }
  return false;
}

// Reads on from the `(` or `/` that may open a comment.
static bool comment_after_opener(TSLexer *lexer, int32_t opener, bool starts_line) {
  if (eat(lexer, '*')) return block_comment_closes(lexer, opener, starts_line || is_space(peek(lexer)));
  if (opener != '/' || !eat(lexer, '/')) return false;
  eat_line(lexer);
  return true;
}

static Operator operator_ahead(TSLexer *lexer, bool across_lines) {
  eat_blanks(lexer);
  while (across_lines) {
    eat_spaces(lexer);
    int32_t c = peek(lexer);
    if (c != '(' && c != '/') break;
    advance(lexer);
    if (!comment_after_opener(lexer, c, true)) return NO_OPERATOR;
  }
  return scan_operator(lexer);
}

static bool bracketed_head(TSLexer *lexer, bool mark, bool across_lines) {
  for (int length = 0; !eat(lexer, '>'); length++) {
    if (at_line_end(lexer) || peek(lexer) == '<' || peek(lexer) == '|' || length > LONGEST_HEAD) return false;
    advance(lexer);
  }
  while (eat(lexer, '\'')) {}
  if (mark) lexer->mark_end(lexer);
  return operator_ahead(lexer, across_lines) != NO_OPERATOR;
}

// One word or several: ISO names hold spaces. Words before a colon are a sentence, though.
static bool bare_head(TSLexer *lexer, bool mark, bool across_lines) {
  bool spaced = false;
  for (int length = 0; length < LONGEST_HEAD; length++) {
    int32_t c = peek(lexer);
    if (is_word(c) || c == '\'') {
      advance(lexer);
      if (mark) lexer->mark_end(lexer);
    } else if (eat(lexer, '-')) {
      if (!is_word(peek(lexer))) return arrow_after_hyphen(lexer);
    } else if (eat(lexer, '.')) {
      if (!is_word(peek(lexer))) return false;
    } else {
      eat_blanks(lexer);
      if (!is_word(peek(lexer))) {
        Operator found = operator_ahead(lexer, across_lines);
        return found == OTHER_OPERATOR || (found == COLON && !spaced);
      }
      spaced = true;
    }
  }
  return false;
}

// With `mark`, the token ends where the name does.
static bool head_ahead(TSLexer *lexer, bool mark, bool across_lines) {
  if (eat(lexer, '<')) return bracketed_head(lexer, mark, across_lines);
  eat(lexer, '-');
  return is_word(peek(lexer)) && bare_head(lexer, mark, across_lines);
}

static bool rule_number_ends(TSLexer *lexer) {
  lexer->mark_end(lexer);
  eat_blanks(lexer);
  return head_ahead(lexer, false, true) && produce(lexer, RULE_NUMBER);
}

// `[12a]` or `(3)`, after the opening bracket.
static bool bracketed_number(TSLexer *lexer, int32_t closer) {
  if (!is_digit(peek(lexer))) return false;
  while (is_word(peek(lexer)) || peek(lexer) == '.') advance(lexer);
  return eat(lexer, closer) && rule_number_ends(lexer);
}

// `3.`, `3)`, `3:` or `3`, unless the digits only begin a name.
static bool number_or_head(TSLexer *lexer) {
  while (is_digit(peek(lexer))) advance(lexer);
  if (is_word(peek(lexer))) return bare_head(lexer, true, true) && produce(lexer, HEAD);
  if (!eat(lexer, '.') && !eat(lexer, ')')) eat(lexer, ':');
  return rule_number_ends(lexer);
}

static bool scan_string(TSLexer *lexer) {
  int32_t quote = peek(lexer);
  advance(lexer);
  for (int length = 0, quotes = 0; !at_line_end(lexer) && length < LONGEST_STRING; length++) {
    if (eat(lexer, quote)) return true;
    if (!eat(lexer, '\\')) {
      advance(lexer);
    } else if (eat(lexer, quote)) {
      // `"\"` before a gap is a whole string in the files that have no escapes.
      if (length == 0 && (is_space(peek(lexer)) || lexer->eof(lexer))) return true;
      // If this string never closes, each of these starts another such search.
      if (++quotes > MOST_ESCAPED_QUOTES) return false;
    } else {
      eat(lexer, '\\');
    }
  }
  return false;
}

static bool line_comment(TSLexer *lexer) {
  eat_line(lexer);
  return produce(lexer, COMMENT);
}

// A hyphen at the start of a line opens an arrow, a `--` comment or a name, or is a bullet.
static bool after_leading_hyphen(TSLexer *lexer) {
  if (is_word(peek(lexer))) return bare_head(lexer, true, true) && produce(lexer, HEAD);
  if (is_blank(peek(lexer))) return rule_number_ends(lexer);
  bool doubled = peek(lexer) == '-';
  if (arrow_after_hyphen(lexer)) return produce(lexer, OPERATOR);
  return doubled && line_comment(lexer);
}

static bool between_head_and_operator(TSLexer *lexer) {
  int32_t c = peek(lexer);
  if (c != '(' && c != '/') return scan_operator(lexer) != NO_OPERATOR && produce(lexer, OPERATOR);
  advance(lexer);
  return comment_after_opener(lexer, c, true) && produce(lexer, COMMENT);
}

// Ends the token, and says whether a head follows on its line. Digits there would be taken for a rule's number.
static bool head_follows(TSLexer *lexer, bool across_lines) {
  lexer->mark_end(lexer);
  eat_blanks(lexer);
  return !is_digit(peek(lexer)) && head_ahead(lexer, false, across_lines);
}

static bool scan(TSLexer *lexer, const bool *valid) {
  Gap gap = skip_gap(lexer);
  if (!valid[HEAD]) return between_head_and_operator(lexer);
  if (!valid[RULE_NUMBER]) return head_ahead(lexer, true, true) && produce(lexer, HEAD);

  // Where no symbol is valid, a rule is known to start.
  bool starts_line = gap == GAP_LINE || valid[START] || !valid[STRING];
  int32_t c = peek(lexer);
  if (c == '"' || c == '\'' || c == '`') return scan_string(lexer) && produce(lexer, STRING);
  if (c == '(' || c == '/') {
    advance(lexer);
    if (c == '(' && starts_line && is_digit(peek(lexer))) return bracketed_number(lexer, ')');
    if (!(starts_line || gap != GAP_NONE) || !comment_after_opener(lexer, c, starts_line)) return false;
    return produce(lexer, head_follows(lexer, true) ? LAST_COMMENT : COMMENT);
  }
  if (eat(lexer, '#')) {
    if (starts_line) return peek(lexer) != 'x' && line_comment(lexer);
    if (gap == GAP_NONE || !eat(lexer, ' ')) return false;
    return is_word(peek(lexer)) && line_comment(lexer);
  }
  if (eat(lexer, ';') || eat(lexer, '.') || eat(lexer, ',')) {
    if (c == ';' && starts_line && eat(lexer, ';')) return line_comment(lexer);
    return head_follows(lexer, false) && produce(lexer, LAST_SEPARATOR);
  }
  if (!starts_line) return false;

  if (eat(lexer, '!')) return (peek(lexer) == ' ' || peek(lexer) == '!') && line_comment(lexer);
  if (eat(lexer, '[')) return bracketed_number(lexer, ']');
  if (eat(lexer, 0x2022) || eat(lexer, '*')) return rule_number_ends(lexer);
  if (eat(lexer, '-')) return after_leading_hyphen(lexer);
  if (is_digit(c)) return number_or_head(lexer);
  if (c == '<' || is_word(c)) return head_ahead(lexer, true, true) && produce(lexer, HEAD);
  return scan_operator(lexer) != NO_OPERATOR && produce(lexer, OPERATOR);
}

STATELESS_SCANNER(bnf)
