-- Runs each scenario in a Neovim of its own: `nvim -l run.lua [NAME...]`.

local TIMEOUT_MS = 120000

local here = vim.fs.dirname(vim.fs.abspath(arg[0]))
local faults = dofile(here .. '/harness/faults.lua')
local server = vim.env.BNF_LS
assert(server and vim.fn.executable(server) == 1, 'set BNF_LS to the path of the bnf-ls binary')

---@param scenario string
---@return boolean passed, string output
local function run(scenario)
  local home = vim.fn.tempname()
  vim.fn.mkdir(home .. '/bin', 'p')
  vim.fn.mkdir(home .. '/workspace', 'p')
  -- On PATH under its usual name, so that the plugin's own `cmd` is what gets tested.
  assert(vim.uv.fs_symlink(vim.fs.abspath(server), home .. '/bin/bnf-ls'))

  local command = { vim.v.progpath, '--clean', '-u', here .. '/harness/init.lua', '-l', scenario }
  local result = vim.system(command, {
    cwd = home .. '/workspace',
    env = {
      BNF_LS_MESSAGES = home .. '/messages.log',
      PATH = home .. '/bin:' .. vim.env.PATH,
      XDG_CACHE_HOME = home .. '/cache',
      XDG_DATA_HOME = home .. '/data',
      XDG_STATE_HOME = home,
    },
    text = true,
    timeout = TIMEOUT_MS,
  }):wait()

  local output = { result.stdout, result.stderr }
  for _, log in ipairs(vim.fs.find({ 'messages.log', 'lsp.log' }, { path = home, limit = math.huge })) do
    vim.list_extend(output, vim.fn.readfile(log))
  end
  local text = table.concat(output, '\n')
  return result.code == 0 and result.signal == 0 and not faults.are_in(text), text
end

local names = { unpack(arg) }
if #names == 0 then
  for file in vim.fs.dir(here .. '/scenarios') do
    table.insert(names, vim.fn.fnamemodify(file, ':r'))
  end
  table.sort(names)
end

local failed = 0
for _, name in ipairs(names) do
  local passed, output = run(('%s/scenarios/%s.lua'):format(here, name))
  if passed then
    io.write('ok      ', name, '\n')
  else
    failed = failed + 1
    io.write('FAILED  ', name, '\n', output, '\n')
  end
end
io.write(('neovim 0.%d: %d passed, %d failed\n'):format(vim.version().minor, #names - failed, failed))
os.exit(failed == 0 and 0 or 1)
