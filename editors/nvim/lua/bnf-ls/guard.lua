-- Keeps an error in the plugin from stopping what the user is doing.
--
-- An error in an autocommand can abort the command that set it off, and `:write` sets off many: it may name
-- the buffer and detect its file type.

--- Calls the function. An error is reported later, because a message of that level is itself an error.
---@param action function
---@param ... any
return function(action, ...)
  local succeeded, failure = xpcall(action, debug.traceback, ...)
  if not succeeded then
    vim.schedule(function()
      vim.notify('bnf-ls: ' .. tostring(failure), vim.log.levels.ERROR)
    end)
  end
end
