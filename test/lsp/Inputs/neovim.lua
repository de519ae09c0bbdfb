-- Edits faces.sasl with Neovim's own commands, and prints what comes of each.
-- Neovim's columns count bytes, so they are right only if UTF-16 was.

local function say(...) io.stdout:write(string.format(...), "\n") end
local function await(condition) assert(vim.wait(30000, condition, 10)) end
local function text() return vim.api.nvim_buf_get_lines(0, 0, -1, true) end

local function await_errors(count)
  await(function() return #vim.diagnostic.get(0) == count end)
  for _, found in ipairs(vim.diagnostic.get(0)) do
    say("error at %d:%d: %s", found.lnum + 1, found.col,
      vim.split(found.message, "\n")[1])
  end
end

local function ask(feature)
  local params = vim.lsp.util.make_position_params()
  local replies = vim.lsp.buf_request_sync(0, "textDocument/" .. feature, params, 30000)
  return select(2, next(replies)).result
end

await_errors(1)
vim.api.nvim_win_set_cursor(0, { 2, 12 })
vim.ui.select = function(choices, _, choose) choose(choices[1]) end
vim.lsp.buf.code_action()
await_errors(0)
say("fixed: %s", text()[2])

say("hover: %s", vim.split(ask("hover").contents.value, "\n")[1])

vim.lsp.buf.definition()
await(function() return vim.api.nvim_win_get_cursor(0)[1] == 1 end)
say("definition: %d:%d", unpack(vim.api.nvim_win_get_cursor(0)))

vim.lsp.buf.rename("twice")
await(function() return text()[1]:find("twice") end)
say("renamed: %s", table.concat(text(), " / "))

vim.api.nvim_win_set_cursor(0, { 2, 13 })
say("completion: %s", ask("completion")[1].label)

vim.api.nvim_buf_set_text(0, 1, 17, 1, 18, { " é" })
await_errors(1)
vim.api.nvim_buf_set_text(0, 1, 17, 1, 20, { "2" })
await_errors(0)
say("no errors")
vim.cmd("silent wq")
