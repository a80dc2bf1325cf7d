-- `:BnfLs report`: opens the report in a browser, or writes it to a file.

local server = require('bnf-ls.server')

local M = {}

---@param path string
---@param html string
---@return boolean
local function save(path, html)
  local is_saved, failure = pcall(vim.fn.writefile, vim.split(html, '\n', { plain = true }), path, 'b')
  if not is_saved then
    server.complain(tostring(failure))
  end
  return is_saved
end

---@param client vim.lsp.Client
---@param buffer integer
---@param on_page fun(html: string)
local function with_report(client, buffer, on_page)
  server.ask(client, 'bnf-ls/report', { uri = vim.uri_from_bufnr(buffer) }, buffer, function(report)
    if report and type(report.html) == 'string' then
      on_page(report.html)
    else
      server.complain('there is no report for this buffer')
    end
  end)
end

--- Each grammar keeps its path, so reloading the page shows the newest report.
---@param client vim.lsp.Client
---@param buffer integer
function M.open(client, buffer)
  with_report(client, buffer, function(html)
    -- Not the temporary folder, which goes when Neovim ends, perhaps before the browser has read it.
    local folder = vim.fs.joinpath(vim.fn.stdpath('cache') --[[@as string]], 'bnf-ls')
    local path = vim.fs.joinpath(folder, vim.fn.sha256(vim.uri_from_bufnr(buffer)):sub(1, 16) .. '.html')
    vim.fn.mkdir(folder, 'p', '0700')
    if save(path, html) then
      local _, failure = vim.ui.open(path)
      local level = failure and vim.log.levels.WARN or vim.log.levels.INFO
      vim.notify(('bnf-ls: %sthe report is %s'):format(failure and 'no browser opened; ' or '', path), level)
    end
  end)
end

---@param client vim.lsp.Client
---@param buffer integer
---@param path string
function M.write(client, buffer, path)
  with_report(client, buffer, function(html)
    if save(path, html) then
      vim.notify('bnf-ls: the report is ' .. path)
    end
  end)
end

return M
