// Cuts Yacc's tokens. What a token is depends only on the text from its start on, except for the epilogue.
#include "code.h"

enum Token {
  HEAD, OPERATOR, KEYWORD, NAME, STRING, NUMBER, TAG, LABEL, ACTION, PREDICATE, PROLOGUE, UNCLOSED, BAR, SEPARATOR,
  MARK, COMMENT, SECTION, EPILOGUE,
};

// This bounds the look ahead from a `<` that is never closed.
enum { LONGEST_TAG = 1 << 10 };

static enum Token end(TSLexer *lexer, enum Token token) {
  lexer->mark_end(lexer);
  return token;
}

static void eat_name(TSLexer *lexer) {
  while (is_word(peek(lexer)) || lexer->lookahead == '.' || lexer->lookahead == '-') advance(lexer);
}

// False at a `/` that opens no comment.
static bool eat_trivia(TSLexer *lexer) {
  for (eat_spaces(lexer); take(lexer, '/'); eat_spaces(lexer)) {
    if (take(lexer, '/')) {
      eat_line(lexer);
    } else if (!take(lexer, '*') || !block_comment_closes(lexer)) {
      return false;
    }
  }
  return true;
}

// Reads on from the `[`.
static bool label_closes(TSLexer *lexer) {
  eat_spaces(lexer);
  if (!is_word(peek(lexer))) return false;
  eat_name(lexer);
  eat_spaces(lexer);
  return take(lexer, ']');
}

// Reads on from the `<`. The types of C++ nest, and may hold `->`.
static bool tag_closes(TSLexer *lexer) {
  for (int depth = 1, length = 0; !at_line_end(lexer) && length < LONGEST_TAG; length++) {
    int32_t c = lexer->lookahead;
    advance(lexer);
    if (c == '-') take(lexer, '>');
    if (c == '<') depth++;
    if (c == '>' && --depth == 0) return true;
  }
  return false;
}

// `_("…")` is an alias that is to be translated.
static enum Token scan_name(TSLexer *lexer, int32_t first) {
  if (first == '_' && take(lexer, '(')) {
    return end(lexer, take(lexer, '"') && quote_closes(lexer, '"') && take(lexer, ')') ? STRING : UNCLOSED);
  }
  eat_name(lexer);
  lexer->mark_end(lexer);
  if (is_digit(first)) return NUMBER;
  if (!eat_trivia(lexer) || (take(lexer, '[') && !(label_closes(lexer) && eat_trivia(lexer)))) return NAME;
  return lexer->lookahead == ':' ? HEAD : NAME;
}

static enum Token scan_percent(TSLexer *lexer) {
  if (take(lexer, '%')) return end(lexer, SECTION);
  if (take(lexer, '{')) return end(lexer, prologue_closes(lexer) ? PROLOGUE : UNCLOSED);
  if (take(lexer, '?')) {
    eat_spaces(lexer);
    if (!take(lexer, '{')) return MARK;
    return braces_close(lexer) ? PREDICATE : UNCLOSED;
  }
  if (!is_word(peek(lexer))) return MARK;
  eat_name(lexer);
  return end(lexer, KEYWORD);
}

static enum Token scan_token(TSLexer *lexer) {
  int32_t c = lexer->lookahead;
  advance(lexer);
  lexer->mark_end(lexer);
  if (is_word(c) || c == '.') return scan_name(lexer, c);
  switch (c) {
    case '\'':
    case '"': return end(lexer, quote_closes(lexer, c) ? STRING : UNCLOSED);
    case '{': return braces_close(lexer) ? ACTION : UNCLOSED;
    case '%': return scan_percent(lexer);
    case '<': return tag_closes(lexer) ? end(lexer, TAG) : MARK;
    case '[': return label_closes(lexer) ? end(lexer, LABEL) : MARK;
    case ':': return OPERATOR;
    case '|': return BAR;
    case ';': return SEPARATOR;
    case '/':
      if (take(lexer, '*')) return end(lexer, block_comment_closes(lexer) ? COMMENT : UNCLOSED);
      if (!take(lexer, '/')) return MARK;
      eat_line(lexer);
      return end(lexer, COMMENT);
    default: return MARK;
  }
}

static bool scan(TSLexer *lexer, const bool *valid) {
  skip_gap(lexer);
  if (lexer->eof(lexer)) return false;
  if (!valid[EPILOGUE] || valid[NAME]) return produce(lexer, scan_token(lexer));
  while (!lexer->eof(lexer)) advance(lexer);
  return produce(lexer, end(lexer, EPILOGUE));
}

STATELESS_SCANNER(yacc)
