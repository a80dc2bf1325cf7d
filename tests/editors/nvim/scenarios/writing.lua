-- Nothing that the plugin does keeps a write from happening, and a write that fails loses no text.

local Terminal = require('terminal')
local expect = require('expect')
local files = require('files')

local TEXT = 'S -> S a | b\n'

---@return Terminal
local function unnamed_grammar()
  local nvim = Terminal.start()
  nvim:press(':enew<CR>:setfiletype bnf<CR>i' .. vim.trim(TEXT) .. '<Esc>')
  nvim:wait_for_problems({ 'WARN left-recursion in S' })
  return nvim
end

for index, command in ipairs({ 'write', 'update', 'saveas', 'write ++p', 'write! >>', '%write !cat >' }) do
  local nvim, name = unnamed_grammar(), (command:find('++p') and 'new/%d.bnf' or '%d.bnf'):format(index)
  nvim:press((':%s %s<CR><Esc>'):format(command, name))
  files.wait_for(name, TEXT)
  nvim:wait_for_problems({ 'WARN left-recursion in S' })
  nvim:quit()
end

local nvim = unnamed_grammar()
nvim:press(':wq a\\ \\%\\#\\|.bnf<CR>')
nvim:wait_for_exit()
expect.equal(files.read('a %#|.bnf'), TEXT)

-- A Neovim that crashed has left a swap file for the same stand-in name.
for _, is_crashing in ipairs({ true, false }) do
  nvim = Terminal.start('-c', 'set swapfile')
  nvim:press('i' .. vim.trim(TEXT) .. '<Esc>:setfiletype bnf<CR>')
  nvim:wait_for_problems({ 'WARN left-recursion in S' })
  expect.contains(nvim:get('vim.fn.swapname("%")'), 'Untitled-1')
  if is_crashing then
    nvim:get('vim.cmd.preserve()')
    assert(vim.uv.kill(nvim:get('vim.fn.getpid()'), 'sigkill'))
  else
    nvim:press(':wq recovered.bnf<CR>')
  end
  nvim:wait_for_exit()
end
expect.equal(files.read('recovered.bnf'), TEXT)

-- The server has not answered yet.
nvim = Terminal.start()
nvim:press(':setfiletype bnf<CR>i' .. vim.trim(TEXT) .. '<Esc>:write early.bnf<CR>')
files.wait_for('early.bnf', TEXT)
nvim:wait_for_problems({ 'WARN left-recursion in S' })
nvim:quit()

nvim = unnamed_grammar()
nvim:press(':split other.bnf<CR>iA -> a<Esc>:wall<CR>')
nvim:dismiss_error('No file name')
files.wait_for('other.bnf', 'A -> a\n')
nvim:press(':close<CR>:wq! no/such/folder.bnf<CR>')
nvim:dismiss_error('E212')
expect.equal(nvim:get("require('editor').text()"), vim.trim(TEXT))
nvim:wait_for('vim.o.cpoptions', vim.o.cpoptions)
nvim:quit()

-- Neovim writes a file in spite of an error in another plugin's autocommand, so it must do that here too.
for _, event in ipairs({ 'LspDetach', 'BufWritePre' }) do
  nvim = unnamed_grammar()
  nvim:press((':autocmd %s * ++once NoSuchCommand<CR>:write %s.bnf<CR>'):format(event, event))
  files.wait_for(event .. '.bnf', TEXT)
  nvim:dismiss_error('Autocommands for')
  nvim:quit()
end

-- The plugin's own work fails, as the new name gives the buffer its type. Under Lua any error would abort.
files.write(vim.fn.stdpath('data') .. '/bnf-ls/parser/bnf.so', 'damaged')
nvim = Terminal.start('--cmd', 'let g:bnf_ls_detect = v:false')
nvim:press('i' .. vim.trim(TEXT) .. "<Esc>:lua vim.cmd.write('damaged.bnf')<CR>")
files.wait_for('damaged.bnf', TEXT)
nvim:dismiss_error('stack traceback')
nvim:quit()
