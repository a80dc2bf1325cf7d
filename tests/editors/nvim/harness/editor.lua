-- What a user does and sees in Neovim, through its default keys.

local expect = require('expect')

local M = {}

---@param keys string
local function press(keys)
  vim.api.nvim_feedkeys(vim.keycode(keys), 'mtx', false)
end
M.press = press

--- Saves the text in the scenario's folder and edits it.
---@param name string
---@param text string
function M.open(name, text)
  vim.fn.writefile(vim.split(text, '\n'), name, 'b')
  vim.cmd.edit(name)
end

---@param name string A file in `examples/`.
function M.open_example(name)
  M.open(name, table.concat(vim.fn.readfile(vim.g.repository .. '/examples/' .. name, 'b'), '\n'))
end

---@param buffer? integer
---@return string
function M.text(buffer)
  return table.concat(vim.api.nvim_buf_get_lines(buffer or 0, 0, -1, true), '\n')
end

--- The buffer's diagnostics in order, each as "SEVERITY code in FIRST-WORD-OF-ITS-LINE".
---@return string[]
function M.problems()
  local diagnostics = vim.diagnostic.get(0)
  table.sort(diagnostics, function(a, b)
    return a.lnum < b.lnum or (a.lnum == b.lnum and a.col < b.col)
  end)
  return vim.tbl_map(function(diagnostic)
    local severity = vim.diagnostic.severity[diagnostic.severity]
    local rule = vim.fn.getline(diagnostic.lnum + 1):match('%S+')
    return ('%s %s in %s'):format(severity, diagnostic.code, rule)
  end, diagnostics)
end

---@param expected string[]
function M.wait_for_problems(expected)
  expect.eventually(function()
    expect.equal(M.problems(), expected)
  end)
end

---@param pattern string A Vim pattern; the cursor goes to its first match.
function M.go_to(pattern)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search(pattern, 'cW') > 0, 'no match for ' .. pattern)
end

function M.go_to_first_problem()
  -- From the last character, the jump wraps around to the first diagnostic.
  press('G$]d')
end

--- Presses `K` and returns the text of the window that opens.
---@return string
function M.hover()
  press('K')
  local window = expect.eventually(function()
    return assert(vim.b.lsp_floating_preview, 'no hover window opened')
  end)
  local text = M.text(vim.api.nvim_win_get_buf(window))
  vim.api.nvim_win_close(window, true)
  vim.b.lsp_floating_preview = nil
  return text
end

--- Presses `gra`, and returns the title of the menu's first entry and a function that takes it.
---@return string, fun()
function M.first_action()
  local title, take
  -- The built-in menu waits for a key, which a script cannot send while it waits too.
  vim.ui.select = function(items, options, choose)
    title = options.format_item(items[1])
    take = function()
      choose(items[1], 1)
    end
  end
  press('gra')
  expect.eventually(function()
    assert(title, 'no action was offered')
  end)
  return title, take
end

--- Takes the first action, and returns its title once the text has changed.
---@return string
function M.apply_first_action()
  local before = M.text()
  local title, take = M.first_action()
  take()
  expect.eventually(function()
    assert(M.text() ~= before, title .. ' changed nothing')
  end)
  return title
end

--- Presses the keys, and in each menu that opens takes the entry that holds the next of `parts`.
---@param keys string
---@param parts string[]
function M.choose(keys, parts)
  local taken = 0
  vim.ui.select = function(items, options, choose)
    for index, item in ipairs(items) do
      if (options.format_item or tostring)(item):find(parts[taken + 1], 1, true) then
        taken = taken + 1
        return choose(item, index)
      end
    end
  end
  press(keys)
  expect.eventually(function()
    assert(taken == #parts, ('no menu offered %s'):format(parts[taken + 1]))
  end)
end

--- Waits until the buffer shows this above a line.
---@param expected string
function M.wait_for_lens(expected)
  expect.eventually(function()
    local shown = ''
    for _, mark in ipairs(vim.api.nvim_buf_get_extmarks(0, -1, 0, -1, { details = true })) do
      for _, chunk in ipairs(mark[4] and mark[4].virt_lines and mark[4].virt_lines[1] or {}) do
        shown = shown .. chunk[1]
      end
    end
    expect.equal(shown, expected)
  end)
end

---@param part string
function M.wait_for_message(part)
  expect.eventually(function()
    expect.contains(vim.fn.execute('messages'), part)
  end)
end

function M.wait_for_server()
  expect.eventually(function()
    assert(#vim.lsp.get_clients({ bufnr = 0 }) > 0, 'no server is attached')
  end)
end

---@param expected string
function M.wait_for_text(expected)
  expect.eventually(function()
    expect.equal(M.text(), expected)
  end)
end

--- Waits until a window shows this view of a grammar, with all the parts. Returns its buffer.
---@param view 'sets'|'table'|'parse'|'explain'|'make-ll1'
---@param parts string[]
---@return integer
function M.wait_for_view(view, parts)
  return expect.eventually(function()
    local buffer = vim.iter(vim.fn.tabpagebuflist()):find(function(shown)
      return vim.api.nvim_buf_get_name(shown):match('^bnf%-ls://.*/' .. vim.pesc(view) .. '$')
    end)
    for _, part in ipairs(parts) do
      expect.contains(M.text(assert(buffer, 'no window shows the view')), part)
    end
    return buffer
  end)
end

--- The command fails, with `part` in its message.
---@param command string
---@param part string
function M.is_refused(command, part)
  local succeeded, message = pcall(vim.api.nvim_command, command)
  assert(not succeeded, command .. ' was not refused')
  expect.contains(message, part)
end

--- Gives this answer to the next prompt for text.
---@param answer string
function M.will_answer(answer)
  vim.ui.input = function(_, on_confirm)
    on_confirm(answer)
  end
end

--- Runs the command, and returns the page that it asks a browser to open.
---@param command string
---@return string
function M.page_opened_by(command)
  local opened
  vim.ui.open = function(path)
    opened = path
  end
  vim.cmd(command)
  expect.eventually(function()
    assert(opened, 'nothing was opened')
  end)
  return table.concat(vim.fn.readfile(opened), '\n')
end

--- What colours the first match of a Vim pattern, as `:Inspect` lists it.
---@param pattern string
local function inspect(pattern)
  M.go_to(pattern)
  return vim.inspect_pos(0, vim.fn.line('.') - 1, vim.fn.col('.') - 1)
end

---@param pattern string
---@return string
function M.syntax_colour(pattern)
  local groups = inspect(pattern).syntax
  return #groups > 0 and groups[#groups].hl_group or ''
end

--- The server's type and modifiers, in the order of the alphabet after the type.
---@param pattern string
---@return string
function M.semantic_colour(pattern)
  M.go_to(pattern)
  local token = (vim.lsp.semantic_tokens.get_at_pos(0) or {})[1] or { type = '', modifiers = {} }
  local modifiers = vim.tbl_keys(token.modifiers)
  table.sort(modifiers)
  return table.concat({ token.type, unpack(modifiers) }, ' ')
end

---@param expected string[]
function M.wait_for_hints(expected)
  expect.eventually(function()
    local labels = vim.tbl_map(function(hint)
      return hint.inlay_hint.label
    end, vim.lsp.inlay_hint.get({ bufnr = 0 }))
    expect.equal(labels, expected)
  end)
end

--- The capture that wins, with its language: `function.bnf`.
---@param pattern string
---@return string
function M.tree_colour(pattern)
  vim.treesitter.get_parser():parse(true)
  local last = vim.iter(inspect(pattern).treesitter):rfind(function(found)
    return found.capture ~= 'spell' and not vim.startswith(found.capture, '_')
  end)
  return last and last.capture .. '.' .. last.lang or ''
end

--- Runs `:checkhealth bnf-ls` and returns the report.
---@return string
function M.health()
  vim.cmd.checkhealth('bnf-ls')
  local report = M.text()
  vim.cmd.bwipeout()
  return report
end

return M
