# pre-commit's own Rust support cannot install from a workspace, so a script builds the server on first use.
- id: bnf-ls-check
  name: bnf-ls check
  description: Reports what is wrong with grammar files
  entry: scripts/run.sh check
  language: script
  files: &grammars '\.(abnf|bnf|ebnf|g4|gbnf|grammar|rbnf|wsn|y|yy)$'
  require_serial: true
- id: bnf-ls-fmt
  name: bnf-ls fmt
  description: Lays out the rules of grammar files
  entry: scripts/run.sh fmt
  language: script
  files: *grammars
  require_serial: true
