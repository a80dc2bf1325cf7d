// What every scanner needs to look at text.
#ifndef TREE_SITTER_BNF_TEXT_H_
#define TREE_SITTER_BNF_TEXT_H_

#include "tree_sitter/parser.h"

// Scanner state would stop tree-sitter from reusing nodes, so no scanner has any.
#define STATELESS_SCANNER(language)                                                                        \
  void *tree_sitter_##language##_external_scanner_create(void) { return NULL; }                            \
  void tree_sitter_##language##_external_scanner_destroy(void *payload) { (void)payload; }                 \
  unsigned tree_sitter_##language##_external_scanner_serialize(void *payload, char *buffer) {              \
    (void)payload;                                                                                         \
    (void)buffer;                                                                                          \
    return 0;                                                                                              \
  }                                                                                                        \
  void tree_sitter_##language##_external_scanner_deserialize(void *payload, const char *buffer,            \
                                                             unsigned length) {                            \
    (void)payload;                                                                                         \
    (void)buffer;                                                                                          \
    (void)length;                                                                                          \
  }                                                                                                        \
  bool tree_sitter_##language##_external_scanner_scan(void *payload, TSLexer *lexer, const bool *valid) {  \
    (void)payload;                                                                                         \
    return scan(lexer, valid);                                                                             \
  }

// The next character, with the look-alikes that slides and PDFs paste in mapped to ASCII.
static inline int32_t peek(const TSLexer *lexer) {
  int32_t c = lexer->lookahead;
  if (c < 0x80) return c;
  if (c >= 0xFF01 && c <= 0xFF5E) return c - 0xFEE0;
  if (c == 0xA0 || (c >= 0x2000 && c <= 0x200B) || c == 0x202F || c == 0x3000 || c == 0xFEFF) return ' ';
  if (c == 0x2212 || (c >= 0x2010 && c <= 0x2014)) return '-';
  if (c == 0x2018 || c == 0x2019 || c == 0x2032) return '\'';
  if (c == 0x201C || c == 0x201D) return '"';
  if (c == 0x27E8 || c == 0x3008 || c == 0x2329) return '<';
  if (c == 0x27E9 || c == 0x3009 || c == 0x232A) return '>';
  return c;
}

static inline void advance(TSLexer *lexer) { lexer->advance(lexer, false); }

static inline bool eat(TSLexer *lexer, int32_t c) {
  if (peek(lexer) != c) return false;
  advance(lexer);
  return true;
}

static inline bool is_line_break(int32_t c) { return c == '\n' || c == '\r'; }

static inline bool is_blank(int32_t c) { return c == ' ' || c == '\t' || c == '\f' || c == '\v'; }

static inline bool is_space(int32_t c) { return is_blank(c) || is_line_break(c); }

static inline bool is_digit(int32_t c) { return c >= '0' && c <= '9'; }

// Past ASCII, everything outside the blocks of punctuation counts: `iswalpha` depends on the locale.
static inline bool is_word(int32_t c) {
  if (c < 0x80) return is_digit(c) || c == '_' || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
  if (c < 0xC0 || c == 0xD7 || c == 0xF7) return false;
  if (c >= 0x2070 && c <= 0x209F) return true;
  return !(c >= 0x2000 && c <= 0x2BFF) && !(c >= 0x3000 && c <= 0x303F) && !(c >= 0xE000 && c <= 0xF8FF);
}

static inline bool at_line_end(const TSLexer *lexer) { return is_line_break(lexer->lookahead) || lexer->eof(lexer); }

static inline void eat_line(TSLexer *lexer) {
  while (!at_line_end(lexer)) advance(lexer);
}

static inline void eat_blanks(TSLexer *lexer) {
  while (is_blank(peek(lexer))) advance(lexer);
}

static inline void eat_spaces(TSLexer *lexer) {
  while (is_space(peek(lexer))) advance(lexer);
}

typedef enum { GAP_NONE, GAP_BLANK, GAP_LINE } Gap;

// Skips the space before a token, and says what it held.
static inline Gap skip_gap(TSLexer *lexer) {
  Gap gap = GAP_NONE;
  while (is_space(peek(lexer))) {
    if (is_line_break(lexer->lookahead)) gap = GAP_LINE;
    if (gap == GAP_NONE) gap = GAP_BLANK;
    lexer->advance(lexer, true);
  }
  return gap;
}

static inline bool produce(TSLexer *lexer, TSSymbol symbol) {
  lexer->result_symbol = symbol;
  return true;
}

#endif
