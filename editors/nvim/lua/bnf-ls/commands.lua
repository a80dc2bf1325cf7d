-- `:BnfLs`

local actions = require('bnf-ls.actions')
local hints = require('bnf-ls.hints')
local parsers = require('bnf-ls.parsers')
local server = require('bnf-ls.server')
local views = require('bnf-ls.views')

local M = {}

local CLASSES = { 'll1', 'lr0', 'slr1', 'lalr1', 'lr1' }

---@class bnf_ls.Call
---@field word? string The first argument, of a command that has `words`.
---@field rest string As typed.
---@field bang boolean
---@field modifiers string
---@field buffer integer
---@field client vim.lsp.Client

---@class bnf_ls.Command
---@field run fun(call: bnf_ls.Call)
---@field words? string[] What the first argument may be.
---@field rest? 'file'|'input' What may follow.
---@field anywhere? boolean It needs no grammar.

---@param call bnf_ls.Call
---@param class? string
local function parse(call, class)
  ---@param input? string
  local function show(input)
    if input and vim.api.nvim_buf_is_loaded(call.buffer) then
      vim.b[call.buffer].bnf_ls_input = input
      views.show(call.buffer, { view = 'parse', class = class, input = input }, call.modifiers)
    end
  end
  if call.rest ~= '' then
    show(call.rest)
  else
    vim.ui.input({ prompt = 'Input: ', default = vim.b[call.buffer].bnf_ls_input }, show)
  end
end

---@param call bnf_ls.Call
local function report(call)
  if call.rest == '' then
    return actions.open_report(call.client, call.buffer)
  end
  local typed = vim.fn.expandcmd(call.rest):gsub('\\ ', ' ')
  local path = vim.fs.abspath(typed)
  if vim.fn.getftype(path) ~= '' and not call.bang then
    return server.complain(path .. ' exists (add ! to override)')
  end
  actions.write_report(call.client, call.buffer, path)
end

---@type table<string, bnf_ls.Command>
local COMMANDS = {
  ['build-parsers'] = {
    words = parsers.LANGUAGES,
    anywhere = true,
    run = function(call)
      parsers.build(call.word and { call.word } or parsers.LANGUAGES)
    end,
  },
  hints = {
    words = { 'on', 'off' },
    anywhere = true,
    run = function(call)
      hints.set(call.word and call.word == 'on')
    end,
  },
  ['make-ll1'] = {
    run = function(call)
      actions.make_ll1(call.client, call.buffer)
    end,
  },
  report = { rest = 'file', run = report },
  restart = { anywhere = true, run = server.restart },
  sets = {
    run = function(call)
      views.show(call.buffer, { view = 'sets' }, call.modifiers)
    end,
  },
  table = {
    words = CLASSES,
    run = function(call)
      views.show(call.buffer, { view = 'table', class = call.word }, call.modifiers)
    end,
  },
  trace = {
    words = CLASSES,
    rest = 'input',
    run = function(call)
      parse(call, call.word or 'll1')
    end,
  },
  try = { rest = 'input', run = parse },
}

local NAMES = vim.tbl_keys(COMMANDS)
table.sort(NAMES)

---@param text string
---@return string first, string rest
local function cut(text)
  local first, rest = text:match('^%s*(%S*)%s*(.*)$')
  return first or '', rest or ''
end

---@param word string
---@param words string[]
---@return boolean
local function is_among(word, words)
  if not vim.list_contains(words, word) then
    server.complain(('`%s` is not one of %s'):format(word, table.concat(words, ', ')))
    return false
  end
  return true
end

---@param typed { args: string, bang: boolean, mods: string }
function M.run(typed)
  local name, rest = cut(typed.args)
  if name == '' then
    return vim.ui.select(NAMES, { prompt = 'bnf-ls:' }, function(choice)
      if choice then
        M.run({ args = choice, bang = typed.bang, mods = typed.mods })
      end
    end)
  end
  if not is_among(name, NAMES) then
    return
  end
  local command, word = COMMANDS[name], nil
  if command.words and rest ~= '' then
    word, rest = cut(rest)
    if not is_among(word, command.words) then
      return
    end
  end
  if rest ~= '' and not command.rest then
    return server.complain(('`%s` is more than `%s` takes'):format(rest, name))
  end
  local buffer = views.grammar_of(vim.api.nvim_get_current_buf())
  local client = server.of(buffer)
  if not client and not command.anywhere then
    return server.complain('no server is attached to this buffer; see :checkhealth bnf-ls')
  end
  local call = {
    word = word,
    rest = rest,
    bang = typed.bang,
    modifiers = typed.mods,
    buffer = buffer,
    client = client,
  }
  command.run(call --[[@as bnf_ls.Call]])
end

---@param lead string The word under the cursor.
---@param line string Up to the cursor.
---@return string[]
function M.complete(lead, line)
  local name, rest = cut(line:sub(1, #line - #lead):match('Bn%a*!?(.*)') or '')
  local command = COMMANDS[name]
  if command and command.rest == 'file' then
    return vim.fn.getcompletion(lead, 'file')
  end
  local words = name == '' and NAMES or rest == '' and command and command.words or {}
  return vim.tbl_filter(function(word)
    return vim.startswith(word, lead)
  end, words)
end

return M
