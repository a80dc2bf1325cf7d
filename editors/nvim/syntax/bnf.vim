" Highlighting for textbook notation and classic BNF. Where two matches start together, the later wins.

if exists('b:current_syntax')
  finish
endif

syntax match bnfBar /|/
syntax match bnfReference /<\k\%([^<>|"]*[^<>|" ]\)\=>/
syntax match bnfString /"\%(\\.\|[^"\\]\)*"/
" A quote straight after a name is a prime.
syntax match bnfString /\%(\k\|['>]\)\@<!'\%(\\.\|[^'\\]\)*'/
syntax match bnfString /\(["']\)\%(\\\|\1\)\1\S\@!/
syntax match bnfEmpty /\<\%([εϵλ]\|epsilon\|eps\)\>\|<empty>\|<epsilon>\|"""\@!/

" Only a line's first operator defines a rule; a later one is a terminal.
let s:operator = '\%(::=\|:=\|--\=>\|=>\|[→⟶⇒=]\)'
execute 'syntax match bnfHead /^\s*\%(<[^<>]\+>\|\k\+\%(-\k\+\)*\)\=[''′’]*\s*\ze' . s:operator
      \ . '/ nextgroup=bnfDefinition'
execute 'syntax match bnfDefinition /' . s:operator . '/ contained'

" A mark that ends an alternative is a terminal, and #x41 is a character.
syntax match bnfComment /^\s*\%(#\%(x\x\+\>\)\@!\|\/\/\).*/ contains=bnfDirective,@Spell
syntax match bnfComment /\s\@1<=\%(#\%(x\x\+\>\)\@!\|\/\/\)\%(\s*\%(|\|$\)\)\@!.*/ contains=bnfDirective,@Spell
syntax region bnfComment start=/\S\@1<!(\*\%(\_s\|\*\)\@=/ end=/\*)/ contains=bnfDirective,@Spell
syntax region bnfComment start=/\S\@1<!\/\*\%(\_s\|\*\)\@=/ end=/\*\// contains=bnfDirective,@Spell
syntax match bnfDirective /bnf-ls:/ contained
syntax sync minlines=100

highlight default link bnfBar Operator
highlight default link bnfComment Comment
highlight default link bnfDefinition Operator
highlight default link bnfDirective PreProc
highlight default link bnfEmpty Constant
highlight default link bnfHead Function
highlight default link bnfReference Identifier
highlight default link bnfString String

let b:current_syntax = 'bnf'
