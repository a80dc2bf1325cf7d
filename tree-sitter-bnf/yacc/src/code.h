// Skips host code: C, C++, D, Go or Java. Only its strings, characters and comments matter, since they hide braces.
#ifndef TREE_SITTER_YACC_CODE_H_
#define TREE_SITTER_YACC_CODE_H_

#include <string.h>

#include "../../common/text.h"

// The depth bounds the look ahead from a brace that is never closed. The length is the limit of C++.
enum { DEEPEST_CODE = 256, LONGEST_DELIMITER = 16 };

// Unlike `eat`, this takes no look-alike.
static bool take(TSLexer *lexer, int32_t c) {
  if (lexer->lookahead != c) return false;
  advance(lexer);
  return true;
}

// A backslash also joins two lines.
static void skip_escaped(TSLexer *lexer) {
  if (take(lexer, '\r')) {
    take(lexer, '\n');
  } else if (!lexer->eof(lexer)) {
    advance(lexer);
  }
}

// Reads on from the opening quote, at most to the end of the line.
static bool quote_closes(TSLexer *lexer, int32_t quote) {
  while (!at_line_end(lexer)) {
    int32_t c = lexer->lookahead;
    advance(lexer);
    if (c == quote) return true;
    if (c == '\\') skip_escaped(lexer);
  }
  return false;
}

// Reads on from the `/*`.
static bool block_comment_closes(TSLexer *lexer) {
  while (!lexer->eof(lexer)) {
    if (!take(lexer, '*')) {
      advance(lexer);
    } else if (take(lexer, '/')) {
      return true;
    }
  }
  return false;
}

// Reads on from the `"` of `R"x(…)x"`.
static void skip_raw_string(TSLexer *lexer) {
  int32_t delimiter[LONGEST_DELIMITER];
  int length = 0;
  for (; !take(lexer, '('); advance(lexer)) {
    if (length == LONGEST_DELIMITER || at_line_end(lexer) || lexer->lookahead == '"' || lexer->lookahead == ')') {
      quote_closes(lexer, '"');
      return;
    }
    delimiter[length++] = lexer->lookahead;
  }
  while (!lexer->eof(lexer)) {
    if (!take(lexer, ')')) {
      advance(lexer);
      continue;
    }
    int matched = 0;
    while (matched < length && take(lexer, delimiter[matched])) matched++;
    if (matched == length && take(lexer, '"')) return;
  }
}

// Reads on from a `"`. Three of them at the end of a line open a text block of Java.
static void skip_string(TSLexer *lexer) {
  if (!take(lexer, '"')) {
    quote_closes(lexer, '"');
    return;
  }
  if (!take(lexer, '"')) return;
  eat_blanks(lexer);
  if (!at_line_end(lexer)) {
    quote_closes(lexer, '"');
    return;
  }
  for (int quotes = 0; quotes < 3 && !lexer->eof(lexer);) {
    int32_t c = lexer->lookahead;
    advance(lexer);
    quotes = c == '"' ? quotes + 1 : 0;
    if (c == '\\') skip_escaped(lexer);
  }
}

// A word may be the prefix of a raw string, and a number may hold apostrophes.
static void skip_word(TSLexer *lexer, int32_t first) {
  char word[5] = {first < 0x80 ? (char)first : '?'};
  for (size_t length = 1; is_word(lexer->lookahead) || (is_digit(first) && lexer->lookahead == '\''); advance(lexer)) {
    if (length < sizeof word - 1) word[length++] = lexer->lookahead < 0x80 ? (char)lexer->lookahead : '?';
  }
  if (lexer->lookahead != '"') return;
  const char *prefixes[] = {"R", "LR", "uR", "UR", "u8R"};
  for (size_t index = 0; index < sizeof prefixes / sizeof *prefixes; index++) {
    if (strcmp(word, prefixes[index]) == 0 && take(lexer, '"')) skip_raw_string(lexer);
  }
}

// Reads one word, string, comment or other character, and returns its first character.
static int32_t skip_piece(TSLexer *lexer) {
  int32_t c = lexer->lookahead;
  advance(lexer);
  if (is_word(c)) {
    skip_word(lexer, c);
  } else if (c == '"') {
    skip_string(lexer);
  } else if (c == '\'') {
    quote_closes(lexer, c);
  } else if (c == '`') {
    while (!lexer->eof(lexer) && !take(lexer, '`')) advance(lexer);
  } else if (c == '/' && take(lexer, '*')) {
    block_comment_closes(lexer);
  } else if (c == '/' && take(lexer, '/')) {
    eat_line(lexer);
  }
  return c;
}

// Reads on from the `{`, and ends the token. Code that is never closed ends above the first line that looks like
// grammar, so the rules below keep their findings and the code is not taken for rules.
static bool braces_close(TSLexer *lexer) {
  bool has_end = false;
  for (int depth = 1; depth <= DEEPEST_CODE && !lexer->eof(lexer);) {
    if (!has_end && is_line_break(lexer->lookahead)) {
      lexer->mark_end(lexer);
      while (is_line_break(lexer->lookahead)) advance(lexer);
      has_end = is_word(lexer->lookahead) || lexer->lookahead == '%';
      eat_blanks(lexer);
      has_end = has_end || lexer->lookahead == ';' || (take(lexer, '|') && lexer->lookahead != '|');
      continue;
    }
    int32_t c = skip_piece(lexer);
    if (c == '{') depth++;
    if (c == '}' && --depth == 0) {
      lexer->mark_end(lexer);
      return true;
    }
  }
  if (!has_end) lexer->mark_end(lexer);
  return false;
}

// Reads on from the `%{`.
static bool prologue_closes(TSLexer *lexer) {
  while (!lexer->eof(lexer)) {
    if (skip_piece(lexer) == '%' && take(lexer, '}')) return true;
  }
  return false;
}

#endif
