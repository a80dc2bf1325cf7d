-- A second Neovim in a terminal, for what a script cannot do in its own: to type while timers and the server
-- run, to give commands outside `pcall`, and to see the screen.

local expect = require('expect')

--- A quick typist's pace, with a pause for thought after each line.
local KEY_MS = 60
local LINE_MS = 400

---@class Terminal
---@field job integer
---@field buffer integer
---@field channel integer
local Terminal = {}
Terminal.__index = Terminal

--- Starts Neovim with the scenarios' init.lua, in the scenario's folder.
---@param ... string Further arguments.
---@return Terminal
function Terminal.start(...)
  local socket = vim.fn.tempname()
  local init = vim.g.repository .. '/tests/editors/nvim/harness/init.lua'
  vim.cmd.enew()
  local command = { vim.v.progpath, '--clean', '-u', init, '--listen', socket, ... }
  local job = vim.fn.jobstart(command, { term = true })
  local channel = expect.eventually(function()
    return vim.fn.sockconnect('pipe', socket, { rpc = true })
  end)
  local buffer = vim.api.nvim_get_current_buf()
  local self = setmetatable({ job = job, buffer = buffer, channel = channel }, Terminal)
  self:wait_for('vim.v.vim_did_enter', 1)
  return self
end

---@return string
function Terminal:screen()
  local lines = vim.api.nvim_buf_get_lines(self.buffer, 0, -1, true)
  return (table.concat(lines, '\n'):gsub(' +\n', '\n'))
end

--- The value of a Lua expression there.
---@param expression string
---@return any
function Terminal:get(expression)
  -- A request would hang for as long as a prompt waits.
  expect.eventually(function()
    assert(not vim.rpcrequest(self.channel, 'nvim_get_mode').blocking, 'a prompt waits:\n' .. self:screen())
  end)
  return vim.rpcrequest(self.channel, 'nvim_exec_lua', 'return ' .. expression, {})
end

---@param expression string
---@param expected any
function Terminal:wait_for(expression, expected)
  expect.eventually(function()
    expect.equal(self:get(expression), expected)
  end)
end

---@param expected string[] As `editor.problems` gives them.
function Terminal:wait_for_problems(expected)
  self:wait_for("require('editor').problems()", expected)
end

---@param part string
function Terminal:wait_for_screen(part)
  expect.eventually(function()
    expect.contains(self:screen(), part)
  end)
end

---@param keys string With names such as `<CR>`.
function Terminal:press(keys)
  vim.rpcrequest(self.channel, 'nvim_input', keys)
end

--- Types the text key by key.
---@param text string
function Terminal:type(text)
  for _, key in ipairs(vim.fn.split(text, '\\zs')) do
    self:press(({ ['<'] = '<LT>', ['\n'] = '<CR>' })[key] or key)
    vim.wait(key == '\n' and LINE_MS or KEY_MS)
  end
end

--- Waits for an error that the scenario has caused, and removes it so that it does not count as a fault.
---@param part string
function Terminal:dismiss_error(part)
  self:wait_for_screen(part)
  expect.eventually(function()
    self:press('<C-C>')
    assert(not vim.rpcrequest(self.channel, 'nvim_get_mode').blocking, 'a prompt still waits')
  end)
  self:press(':messages clear<CR><C-L>')
  self:wait_for("vim.fn.execute('messages')", '')
end

function Terminal:wait_for_exit()
  expect.eventually(function()
    assert(vim.fn.jobwait({ self.job }, 0)[1] ~= -1, 'Neovim still runs:\n' .. self:screen())
  end)
end

--- Every scenario must end its terminals, because they hand over their messages only then.
function Terminal:quit()
  vim.rpcnotify(self.channel, 'nvim_input', '<C-\\><C-N>:qall!<CR>')
  self:wait_for_exit()
end

return Terminal
