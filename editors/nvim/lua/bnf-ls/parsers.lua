-- Builds the tree-sitter parsers from the sources beside the plugin, and highlights with them.

local M = {}

M.LANGUAGES = { 'abnf', 'antlr', 'bnf', 'yacc' }

--- File types that are not named after their language.
local LANGUAGE_OF = { antlr4 = 'antlr', bison = 'yacc', ebnf = 'bnf', gbnf = 'bnf' }

--- A folder of its own, so that no other plugin's parser is overwritten.
local home = vim.fs.joinpath(vim.fn.stdpath('data') --[[@as string]], 'bnf-ls')

---@param language string
---@return string
local function library(language)
  return vim.fs.joinpath(home, 'parser', language .. '.so')
end

--- The parser that Neovim would load.
---@param language string
---@return string?
function M.found(language)
  return vim.api.nvim_get_runtime_file('parser/' .. language .. '.*', false)[1]
end

---@param language string
---@return boolean
function M.is_ours(language)
  return vim.list_contains(M.LANGUAGES, language)
    and vim.fs.normalize(M.found(language) or '') == vim.fs.normalize(library(language))
end

--- A file type that has a parser already keeps it.
function M.register()
  if vim.fn.isdirectory(home) == 0 then
    return
  end
  vim.opt.runtimepath:append(home)
  for filetype, language in pairs(LANGUAGE_OF) do
    local is_free = vim.treesitter.language.get_lang(filetype) == filetype and not M.found(filetype)
    if is_free and M.is_ours(language) then
      vim.treesitter.language.register(language, filetype)
    end
  end
end

---@param buffer integer
function M.highlight(buffer)
  local filetype = vim.bo[buffer].filetype
  local is_grammar = LANGUAGE_OF[filetype] or vim.list_contains(M.LANGUAGES, filetype)
  local language = is_grammar and vim.treesitter.language.get_lang(filetype)
  if vim.b[buffer].bnf_ls_highlights then
    vim.b[buffer].bnf_ls_highlights = nil
    vim.treesitter.stop(buffer)
  end
  if language and vim.g.bnf_ls_treesitter ~= false and M.is_ours(language) then
    vim.treesitter.start(buffer, language)
    vim.b[buffer].bnf_ls_highlights = true
  end
end

--- The queries go with the parser, so that the two fit each other after an update of the plugin.
---@param language string
---@param folder string
local function copy_queries(language, folder)
  local target = vim.fs.joinpath(home, 'queries', language)
  vim.fn.delete(target, 'rf')
  vim.fn.mkdir(target, 'p')
  for name in vim.fs.dir(folder) do
    vim.fn.writefile(vim.fn.readfile(vim.fs.joinpath(folder, name)), vim.fs.joinpath(target, name))
  end
end

---@param language string
---@param on_exit fun(failure?: string)
local function compile(language, on_exit)
  local script = vim.fn.resolve(assert(debug.getinfo(1, 'S')).source:sub(2))
  local repository = vim.fn.fnamemodify(script, ':p:h:h:h:h:h')
  local source = vim.fs.joinpath(repository, 'tree-sitter-bnf', language, 'src')
  if vim.fn.isdirectory(source) == 0 then
    return on_exit(source .. ' is missing; the plugin must lie in the repository')
  end
  -- Writing over a library that is loaded would crash whoever has it.
  local fresh = vim.fs.joinpath(home, ('%s.%d.tmp'):format(language, vim.fn.getpid()))
  local command = vim.split(vim.env.CC or 'cc', ' ', { trimempty = true })
  vim.list_extend(command, { '-shared', '-fPIC', '-O2', '-std=c11', '-I.' })
  vim.list_extend(command, { 'parser.c', 'scanner.c', '-o', fresh })
  if vim.fn.executable(command[1] or '') == 0 then
    return on_exit(('the C compiler `%s` was not found; $CC names another'):format(command[1] or ''))
  end
  vim.system(command, { cwd = source, text = true }, vim.schedule_wrap(function(result)
    if result.code ~= 0 then
      return on_exit(result.stderr)
    end
    if vim.fn.rename(fresh, library(language)) ~= 0 then
      return on_exit('its file cannot be replaced')
    end
    copy_queries(language, vim.fs.joinpath(vim.fs.dirname(source), 'queries'))
    on_exit()
  end))
end

---@param languages string[]
function M.build(languages)
  vim.fn.mkdir(vim.fs.joinpath(home, 'parser'), 'p')
  local pending, built = #languages, {}
  for _, language in ipairs(languages) do
    compile(language, function(failure)
      pending = pending - 1
      if failure then
        require('bnf-ls.server').complain(('the parser %s was not built: %s'):format(language, failure))
      else
        table.insert(built, language)
      end
      if pending == 0 and #built > 0 then
        M.register()
        vim.tbl_map(M.highlight, vim.tbl_filter(vim.api.nvim_buf_is_loaded, vim.api.nvim_list_bufs()))
        table.sort(built)
        vim.notify('bnf-ls: built the parsers ' .. table.concat(built, ', '))
      end
    end)
  end
end

return M
