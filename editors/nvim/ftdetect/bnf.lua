-- One file type for every notation: the server tells them apart by content.
vim.filetype.add({
  extension = {
    abnf = 'bnf',
    bnf = 'bnf',
    ebnf = 'bnf',
    g4 = 'bnf',
    gbnf = 'bnf',
    grammar = 'bnf',
    rbnf = 'bnf',
    wsn = 'bnf',
  },
})
