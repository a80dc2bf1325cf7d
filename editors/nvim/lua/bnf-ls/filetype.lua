-- Gives the file type `bnf` to a buffer whose name does not: because the user said so, or else because it
-- is plain text that holds a grammar.
--
-- Each buffer keeps its state in three variables:
-- - `bnf_ls_chosen` is true once the user has decided the file type, so that no guess is made.
-- - `bnf_ls_guessed` is the file type that a guess has replaced.
-- - `bnf_ls_unsaved` is a choice that waits for the buffer to get a name.

local choices = require('bnf-ls.choices')
local guard = require('bnf-ls.guard')

local M = {}

local DEBOUNCE_MS = 250
--- The script id that Neovim records for an option that a modeline has set.
local MODELINE = -1

--- For each buffer, the timer that waits for a pause in the typing.
---@type table<integer, integer?>
local timers = {}

---@param filetype string
---@return boolean
local function is_plain(filetype)
  return filetype == '' or filetype == 'text'
end

---@param buffer integer
---@return boolean
local function is_open_to_guess(buffer)
  return vim.g.bnf_ls_detect ~= false
    and vim.api.nvim_buf_is_loaded(buffer)
    and vim.bo[buffer].buftype == ''
    and is_plain(vim.bo[buffer].filetype)
    and not vim.bo[buffer].binary
    and not vim.b[buffer].bnf_ls_chosen
    -- A modeline that repeats the detected type sets off no `FileType` event.
    and vim.api.nvim_get_option_info2('filetype', { buf = buffer }).last_set_sid ~= MODELINE
end

--- Sets the file type without counting it as the user's choice.
---@param buffer integer
---@param filetype string
local function set(buffer, filetype)
  vim.bo[buffer].filetype = filetype
  vim.b[buffer].bnf_ls_chosen = nil
  -- The first releases of 0.11 leave a server attached when the file type changes.
  local server = require('bnf-ls.server')
  if not server.serves(filetype) then
    server.detach(buffer)
  end
end

---@param buffer integer
local function guess(buffer)
  if not is_open_to_guess(buffer) then
    return
  end
  local tick = vim.b[buffer].changedtick
  require('bnf-ls.detect').ask(buffer, function()
    if not is_open_to_guess(buffer) then
      return
    end
    if vim.b[buffer].changedtick ~= tick then
      -- Writing counts as a change too, and nothing else would ask again after that.
      return M.on_changed(buffer)
    end
    local replaced = vim.bo[buffer].filetype
    set(buffer, 'bnf')
    vim.b[buffer].bnf_ls_guessed = replaced
  end)
end

--- Takes a guess back once no rule is left. A grammar that is only broken needs its server most.
---@param buffer integer
local function review_guess(buffer)
  local replaced = vim.api.nvim_buf_is_loaded(buffer) and vim.b[buffer].bnf_ls_guessed
  local is_typing = vim.api.nvim_get_mode().mode:match('^[iR]')
  if replaced and not is_typing and not require('bnf-ls.detect').may_have_rules(buffer) then
    set(buffer, replaced)
  end
end

--- Looks at the text again after the next pause.
---@param buffer integer
---@param delay_ms? integer
function M.on_changed(buffer, delay_ms)
  if not vim.b[buffer].bnf_ls_guessed and not is_open_to_guess(buffer) then
    return
  end
  vim.fn.timer_stop(timers[buffer] or -1)
  timers[buffer] = vim.fn.timer_start(delay_ms or DEBOUNCE_MS, function()
    timers[buffer] = nil
    guard(review_guess, buffer)
    guard(guess, buffer)
  end)
end

--- Any file type counts as chosen, until it turns out that detection or this module has set it.
---@param buffer integer
function M.on_filetype(buffer)
  vim.b[buffer].bnf_ls_chosen = true
  vim.b[buffer].bnf_ls_guessed = nil
end

---@param buffer integer
---@return string? path Nothing for an unnamed buffer.
local function path_of(buffer)
  local name = vim.api.nvim_buf_get_name(buffer)
  return name ~= '' and not vim.startswith(name, 'untitled:') and name or nil
end

--- The file type that Neovim gives to the buffer's name.
---@param buffer integer
---@return string
local function usual_type(buffer)
  return path_of(buffer) and vim.filetype.match({ buf = buffer }) or ''
end

---@param buffer integer
---@param is_grammar boolean
local function apply_choice(buffer, is_grammar)
  local server = require('bnf-ls.server')
  if server.serves(vim.bo[buffer].filetype) ~= is_grammar then
    local usual = usual_type(buffer)
    local fallback = is_grammar and 'bnf' or 'text'
    set(buffer, server.serves(usual) == is_grammar and usual or fallback)
  end
  M.on_filetype(buffer)
end

--- Runs after Neovim's own detection, and before the modelines, which therefore win.
---@param buffer integer
function M.on_detected(buffer)
  if vim.bo[buffer].buftype ~= '' then
    return
  end
  local path = path_of(buffer)
  local choice = path and choices.get(path)
  if choice ~= nil then
    apply_choice(buffer, choice)
  elseif vim.b[buffer].bnf_ls_unsaved == nil then
    vim.b[buffer].bnf_ls_chosen = nil
    M.on_changed(buffer, 0)
  end
end

--- Neovim detects the type of a new name only if the buffer has none, and a guess stands in its way.
---@param buffer integer
local function yield_to_name(buffer)
  if not vim.api.nvim_buf_is_loaded(buffer) or not vim.b[buffer].bnf_ls_guessed then
    return
  end
  local usual = usual_type(buffer)
  if is_plain(usual) then
    vim.b[buffer].bnf_ls_guessed = usual
  else
    set(buffer, usual)
  end
end

--- Settles what was left open while the buffer had no name.
---@param buffer integer
function M.on_written(buffer)
  local path, choice = path_of(buffer), vim.b[buffer].bnf_ls_unsaved
  if path and choice ~= nil then
    vim.b[buffer].bnf_ls_unsaved = nil
    choices.set(path, choice)
  elseif path and vim.b[buffer].bnf_ls_guessed == '' then
    -- Setting a file type runs other plugins, whose errors must not reach the write.
    vim.schedule(function()
      yield_to_name(buffer)
    end)
  end
end

--- Applies and remembers the user's word. Without one, the name and the content decide again.
---@param buffer integer
---@param is_grammar? boolean
function M.choose(buffer, is_grammar)
  if is_grammar == nil then
    set(buffer, usual_type(buffer))
    M.on_changed(buffer, 0)
  else
    apply_choice(buffer, is_grammar)
  end
  local path = path_of(buffer)
  if not path then
    vim.b[buffer].bnf_ls_unsaved = is_grammar
    return
  end
  local is_stored, failure = pcall(choices.set, path, is_grammar)
  if not is_stored then
    require('bnf-ls.server').complain('the choice cannot be remembered: ' .. tostring(failure))
  end
end

return M
