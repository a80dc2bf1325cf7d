// Finds rule heads: a name that starts a line, with an operator after it.
#include "../../common/text.h"

enum Token { HEAD, OPERATOR, START };

// `=` or `=/`. Some RFCs write `:=` or `::=`.
static bool operator(TSLexer *lexer) {
  if (eat(lexer, ':')) eat(lexer, ':');
  if (!eat(lexer, '=') || peek(lexer) == '=') return false;
  eat(lexer, '/');
  return true;
}

static bool head(TSLexer *lexer) {
  while (is_word(peek(lexer)) || peek(lexer) == '-') advance(lexer);
  lexer->mark_end(lexer);
  for (eat_spaces(lexer); peek(lexer) == ';'; eat_spaces(lexer)) {
    // As the grammar's comment does, this one ends at a NUL.
    while (!at_line_end(lexer) && peek(lexer) != 0) advance(lexer);
  }
  return operator(lexer);
}

static bool scan(TSLexer *lexer, const bool *valid) {
  Gap gap = skip_gap(lexer);
  if (valid[HEAD] && gap != GAP_LINE && !valid[START]) return false;
  if (valid[HEAD] && is_word(peek(lexer)) && !is_digit(peek(lexer))) return head(lexer) && produce(lexer, HEAD);
  return operator(lexer) && produce(lexer, OPERATOR);
}

STATELESS_SCANNER(abnf)
