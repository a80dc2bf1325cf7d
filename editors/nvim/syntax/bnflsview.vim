" Highlighting for the sets, tables, trees and problems that `:BnfLs` shows.

if exists('b:current_syntax')
  finish
endif

syntax match bnflsviewGuide /[│├└─]/
syntax match bnflsviewLabel /^\%(notation\|start\|target\|assumed\)\ze  \|^  \zs\%(FIRST+\=\|FOLLOW\)\ze /
syntax match bnflsviewTitle /^\%(state\|Tree\) \d\+$\|^\u\+([01])\ze:\|^\S.*\ze\n  FIRST /
syntax match bnflsviewTitle /^\%(Not done\|Done\):$/
syntax match bnflsviewConflict /^line \d\+: \l\+\[\S\+\]\ze:/
syntax match bnflsviewClosure /^  + .*/
syntax match bnflsviewDot /•/ containedin=bnflsviewClosure
syntax match bnflsviewConflict /  \zsoverlap {.*\|  \zsconflict\%(:.*\)\=$\|^ambiguous\ze:/
syntax match bnflsviewConflict /\<\%([sr]\d\+\|acc\)\%( \/ r\d\+\)\+/
syntax match bnflsviewError /^\%(rejected\|error\S*\|the \S\+ parser stops\)\ze:\|^ \+\zs\^\+$/

highlight default link bnflsviewClosure Comment
highlight default link bnflsviewConflict DiagnosticWarn
highlight default link bnflsviewDot Special
highlight default link bnflsviewError DiagnosticError
highlight default link bnflsviewGuide NonText
highlight default link bnflsviewLabel Label
highlight default link bnflsviewTitle Title

let b:current_syntax = 'bnflsview'
