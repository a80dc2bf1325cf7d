-- Runs each scenario in a Neovim of its own: `nvim -l run.lua [NAME...]`.

local TIMEOUT_MS = 120000

local here = vim.fs.dirname(vim.fs.abspath(arg[0]))
local server = vim.env.BNF_LS
assert(server and vim.fn.executable(server) == 1, 'set BNF_LS to the path of the bnf-ls binary')

---@param scenario string
---@return vim.SystemCompleted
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
      PATH = home .. '/bin:' .. vim.env.PATH,
      XDG_CACHE_HOME = home .. '/cache',
      XDG_DATA_HOME = home .. '/data',
      XDG_STATE_HOME = home,
    },
    text = true,
    timeout = TIMEOUT_MS,
  }):wait()

  local log = home .. '/nvim/lsp.log'
  if vim.uv.fs_stat(log) then
    result.stderr = result.stderr .. '\n' .. table.concat(vim.fn.readfile(log), '\n')
  end
  return result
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
  local result = run(('%s/scenarios/%s.lua'):format(here, name))
  if result.code == 0 and result.signal == 0 then
    io.write('ok      ', name, '\n')
  else
    failed = failed + 1
    io.write('FAILED  ', name, '\n', result.stdout, result.stderr, '\n')
  end
end
io.write(('neovim: %d passed, %d failed\n'):format(#names - failed, failed))
os.exit(failed == 0 and 0 or 1)
