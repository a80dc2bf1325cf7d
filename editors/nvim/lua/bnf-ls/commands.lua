-- `:BnfLs`

local explain = require('bnf-ls.explain')
local filetype = require('bnf-ls.filetype')
local hints = require('bnf-ls.hints')
local make_ll1 = require('bnf-ls.make_ll1')
local parsers = require('bnf-ls.parsers')
local report = require('bnf-ls.report')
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
---@field rest? 'code'|'file'|'input' What may follow.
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
local function run_report(call)
  if call.rest == '' then
    return report.open(call.client, call.buffer)
  end
  local typed = vim.fn.expandcmd(call.rest):gsub('\\ ', ' ')
  local path = vim.fs.abspath(typed)
  if vim.fn.getftype(path) ~= '' and not call.bang then
    return server.complain(path .. ' exists (add ! to override)')
  end
  report.write(call.client, call.buffer, path)
end

---@param call bnf_ls.Call
local function treat_as_grammar(call)
  if vim.bo[call.buffer].buftype ~= '' then
    return server.complain('only a file or an unnamed buffer can be treated as a grammar')
  end
  local is_grammar = ({ on = true, off = false })[call.word or 'on']
  filetype.choose(call.buffer, is_grammar)
  if is_grammar and not server.is_enabled() then
    vim.notify('bnf-ls: the server is not enabled; see :checkhealth bnf-ls', vim.log.levels.WARN)
  end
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
  explain = {
    rest = 'code',
    run = function(call)
      explain.show(call.client, call.buffer, call.rest ~= '' and vim.trim(call.rest) or nil, call.modifiers)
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
      make_ll1.run(call.client, call.buffer, call.modifiers, call.bang)
    end,
  },
  report = { rest = 'file', run = run_report },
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
  ['treat-as-grammar'] = { words = { 'on', 'off', 'auto' }, anywhere = true, run = treat_as_grammar },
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
    local advice = server.serves(vim.bo[buffer].filetype) and 'see :checkhealth bnf-ls'
      or 'try :BnfLs treat-as-grammar'
    return server.complain('no server is attached to this buffer; ' .. advice)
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
  if command and command.rest == 'code' and rest == '' then
    words = explain.codes(views.grammar_of(vim.api.nvim_get_current_buf()))
  end
  return vim.tbl_filter(function(word)
    return vim.startswith(word, lead)
  end, words)
end

return M
