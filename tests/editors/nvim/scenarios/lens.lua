-- The lens has a line of its own, is shown once, and keeps up with steady typing.

local Terminal = require('terminal')
local expect = require('expect')
local files = require('files')

local LENS = 'notation: textbook | start: S | target: ll1 | LL(1), SLR(1), LALR(1), LR(1)'

files.write('a.bnf', 'S -> ε | a S\n' .. ('\n'):rep(60))
local nvim = Terminal.start('a.bnf')

local function wait_for_one_lens()
  expect.eventually(function()
    local lines = vim.split(nvim:screen(), '\n')
    expect.equal({ lines[1], lines[2], lines[3] }, { LENS, 'S -> ε | a S', '' })
  end)
end
wait_for_one_lens()

-- It does not keep the window from scrolling, and comes back with the first line.
nvim:press('<C-E>')
nvim:wait_for('vim.fn.winsaveview().topfill', 0)
nvim:press('<C-E>')
nvim:wait_for("vim.fn.line('w0')", 2)
nvim:press('G')
nvim:wait_for("vim.fn.line('.')", 61)
nvim:press('gg')
wait_for_one_lens()

-- Many users turn on Neovim's own lenses for every server.
local turn_on = vim.fn.has('nvim-0.12') == 1 and 'enable(true)' or 'refresh()'
nvim:get('vim.lsp.codelens.' .. turn_on)
vim.wait(1000)
wait_for_one_lens()

-- Neovim holds back a buffer's first change until the typing pauses, and later ones only briefly.
nvim:press('Ip<Left>')
nvim:wait_for_screen('start: pS')

-- The keys never pause, so a lens that waits for a pause would never name the new start.
nvim:type('To')
nvim:press('<End>')
for _ = 1, 100 do
  if nvim:screen():find('start: TopS', 1, true) then
    break
  end
  nvim:type(' b')
end
expect.contains(nvim:screen(), 'start: TopS')
expect.equal(nvim:get('vim.fn.mode()'), 'i')

nvim:press('<Esc>:let g:bnf_ls_lens = v:false<CR>x')
expect.eventually(function()
  assert(vim.startswith(nvim:screen(), 'TopS -> ε'), nvim:screen())
end)
nvim:quit()
