// Cuts ANTLR's tokens. What a token is depends only on the text from its start on, except for an argument.
#include <string.h>

#include "../../common/text.h"

enum Token {
  MODIFIER, HEAD, OPERATOR, KEYWORD, NAME, STRING, CLASS, ACTION, PREDICATE, ARGUMENT, BAR, SEPARATOR, MARK, COMMENT,
  CALLING_HEAD, CALLING_KEYWORD, CALLING_NAME,
  NO_TOKEN,
};

// These bound the look ahead from an opener that is never closed, so that many of them are still read in linear time.
enum { DEEPEST_CODE = 64, LONGEST_ARGUMENT = 1 << 12 };

// Only as much of a word as tells a keyword.
typedef struct {
  char start[12];
} Word;

static bool is_name_part(int32_t c) { return is_word(c) || c == 0xB7; }

static Word scan_word(TSLexer *lexer) {
  Word word = {{0}};
  for (size_t length = 0; is_name_part(peek(lexer)); advance(lexer)) {
    if (length < sizeof word.start - 1) word.start[length++] = peek(lexer) < 0x80 ? (char)peek(lexer) : '?';
  }
  return word;
}

static bool is(const Word *word, const char *text) { return strcmp(word->start, text) == 0; }

static bool is_clause(const Word *word) { return is(word, "returns") || is(word, "locals") || is(word, "throws"); }

static bool is_modifier(const Word *word) {
  return is(word, "fragment") || is(word, "public") || is(word, "private") || is(word, "protected");
}

static bool is_keyword(const Word *word) {
  return is_clause(word) || is(word, "fragment") || is(word, "catch") || is(word, "finally");
}

// These are keywords only where no rule of that name could be meant, so a misused one is still one clear error.
static bool opens_statement(const Word *word) {
  return is(word, "grammar") || is(word, "lexer") || is(word, "parser") || is(word, "import") || is(word, "mode");
}

static bool opens_block(const Word *word) { return is(word, "options") || is(word, "tokens") || is(word, "channels"); }

// Reads on from a `/`. A comment that is never closed runs to the end, as in ANTLR.
static bool comment_after_slash(TSLexer *lexer) {
  if (lexer->lookahead == '/') {
    eat_line(lexer);
    return true;
  }
  if (!eat(lexer, '*')) return false;
  while (!lexer->eof(lexer)) {
    if (!eat(lexer, '*')) {
      advance(lexer);
    } else if (eat(lexer, '/')) {
      break;
    }
  }
  return true;
}

// False at a `/` that opens no comment.
static bool eat_trivia(TSLexer *lexer) {
  for (eat_spaces(lexer); eat(lexer, '/'); eat_spaces(lexer)) {
    if (!comment_after_slash(lexer)) return false;
  }
  return true;
}

// Reads on to the closer on this line. Look-alikes are content, unless the opener was one too.
static bool closes_on_line(TSLexer *lexer, int32_t closer, bool is_pasted) {
  while (!at_line_end(lexer)) {
    int32_t c = is_pasted ? peek(lexer) : lexer->lookahead;
    advance(lexer);
    if (c == closer) return true;
    if (c == '\\' && !at_line_end(lexer)) advance(lexer);
  }
  return false;
}

// Reads on from the `[`. A semicolon shows that the rule has ended and the bracket was left open.
static bool argument_closes(TSLexer *lexer) {
  for (int depth = 1, length = 0; !lexer->eof(lexer) && length < LONGEST_ARGUMENT; length++) {
    int32_t c = lexer->lookahead;
    advance(lexer);
    if (c == '"' || c == '\'') closes_on_line(lexer, c, false);
    if (c == '[' && ++depth > DEEPEST_CODE) break;
    if (c == ']' && --depth == 0) return true;
    if (c == ';' && depth == 1) break;
  }
  return false;
}

// Ends the token after a `}`, or after the `?` that makes it a predicate.
static enum Token end_code(TSLexer *lexer) {
  lexer->mark_end(lexer);
  eat_blanks(lexer);
  if (!eat(lexer, '?')) return ACTION;
  lexer->mark_end(lexer);
  return PREDICATE;
}

// Reads on from the `{`. A quote that its line does not close is an apostrophe or a lifetime, so the braces after it
// count after all. The lexer cannot go back, so both readings are followed to the end of the line.
static enum Token scan_code(TSLexer *lexer) {
  int depth = 1, depth_if_unquoted = 0;
  int32_t quote = 0;
  enum Token if_unquoted = NO_TOKEN;
  while (depth <= DEEPEST_CODE) {
    if (quote && at_line_end(lexer)) {
      if (depth_if_unquoted == 0) return if_unquoted;
      depth = depth_if_unquoted;
      quote = 0;
    }
    if (lexer->eof(lexer)) break;
    int32_t c = lexer->lookahead;
    advance(lexer);
    if (c == '\\') {
      if (!at_line_end(lexer)) advance(lexer);
    } else if (quote) {
      if (c == quote) quote = 0;
      if (c == '{' && depth_if_unquoted > 0) depth_if_unquoted++;
      if (c == '}' && depth_if_unquoted > 0 && --depth_if_unquoted == 0) if_unquoted = end_code(lexer);
    } else if (c == '"' || c == '\'' || c == '`') {
      quote = c;
      depth_if_unquoted = depth;
    } else if (c == '/') {
      comment_after_slash(lexer);
    } else if (c == '{') {
      depth++;
    } else if (c == '}' && --depth == 0) {
      return end_code(lexer);
    }
  }
  return NO_TOKEN;
}

// Whether what follows can only follow a head.
static bool head_ends(TSLexer *lexer) {
  if (!eat_trivia(lexer)) return false;
  if (eat(lexer, ':')) return peek(lexer) != ':';
  if (eat(lexer, '@')) return true;
  Word next = scan_word(lexer);
  return is_clause(&next) || (is(&next, "options") && eat_trivia(lexer) && peek(lexer) == '{');
}

// What the word that was just read is, by what follows it.
static enum Token classify(TSLexer *lexer, const Word *word) {
  eat_spaces(lexer);
  bool is_token_name = word->start[0] == '?' || (word->start[0] >= 'A' && word->start[0] <= 'Z');
  bool calls = !is_token_name && eat(lexer, '[');
  if (calls && !argument_closes(lexer)) return NAME;
  if (is_keyword(word)) return calls ? CALLING_KEYWORD : KEYWORD;
  if (opens_block(word) && !calls && peek(lexer) == '{') return KEYWORD;
  if (head_ends(lexer)) return calls ? CALLING_HEAD : HEAD;
  if (calls) return CALLING_NAME;
  return opens_statement(word) ? KEYWORD : NAME;
}

// The names of the exceptions are part of the keyword, since the last would look like a head.
static enum Token scan_throws(TSLexer *lexer) {
  do {
    eat_spaces(lexer);
    if (!is_name_part(peek(lexer))) break;
    scan_word(lexer);
    lexer->mark_end(lexer);
    eat_spaces(lexer);
  } while (eat(lexer, ',') || eat(lexer, '.'));
  return KEYWORD;
}

static enum Token scan_name(TSLexer *lexer) {
  Word word = scan_word(lexer);
  lexer->mark_end(lexer);
  if (is(&word, "throws")) return scan_throws(lexer);
  eat_spaces(lexer);
  if (!is_modifier(&word) || !is_name_part(peek(lexer))) return classify(lexer, &word);
  Word next = scan_word(lexer);
  enum Token kind = is_modifier(&next) ? NAME : classify(lexer, &next);
  if (kind == HEAD || kind == CALLING_HEAD) return MODIFIER;
  return is_keyword(&word) ? KEYWORD : NAME;
}

static enum Token end(TSLexer *lexer, enum Token token) {
  lexer->mark_end(lexer);
  return token;
}

// A string or a set that is never closed is one mark, to the end of its line. So is whatever would hide a brace inside
// code, or each such brace would start a search of its own to the end of the text.
static enum Token scan_token(TSLexer *lexer) {
  int32_t c = peek(lexer);
  if (is_word(c)) return scan_name(lexer);
  bool is_pasted = c != lexer->lookahead;
  advance(lexer);
  lexer->mark_end(lexer);
  switch (c) {
    case '\'': return end(lexer, closes_on_line(lexer, c, is_pasted) ? STRING : MARK);
    case '[': return end(lexer, closes_on_line(lexer, ']', is_pasted) ? CLASS : MARK);
    case '"':
    case '`': closes_on_line(lexer, c, is_pasted); return end(lexer, MARK);
    case '\\': return eat(lexer, '{') ? end(lexer, MARK) : MARK;
    case '{': return scan_code(lexer);
    case '/': return comment_after_slash(lexer) ? end(lexer, COMMENT) : MARK;
    case ':': return eat(lexer, ':') ? end(lexer, MARK) : OPERATOR;
    case '|': return BAR;
    case ';': return SEPARATOR;
    case '-': return eat(lexer, '>') ? end(lexer, MARK) : MARK;
    case '+': return eat(lexer, '=') ? end(lexer, MARK) : MARK;
    case '.': return eat(lexer, '.') ? end(lexer, MARK) : MARK;
    default: return MARK;
  }
}

static bool scan(TSLexer *lexer, const bool *valid) {
  skip_gap(lexer);
  if (lexer->eof(lexer)) return false;
  // Only directly after a calling token, which has seen the argument close and is in no finished node yet.
  if (valid[ARGUMENT] && !valid[NAME]) return eat(lexer, '[') && argument_closes(lexer) && produce(lexer, ARGUMENT);
  enum Token token = scan_token(lexer);
  return token != NO_TOKEN && produce(lexer, token);
}

STATELESS_SCANNER(antlr)
