-- Tells servers about changes to the files that they have asked to watch.
local method = 'workspace/didChangeWatchedFiles'
local M = { _watchfunc = vim._watch.watchdirs }

local ignored = vim.glob.to_lpeg('**/{.git/objects,.git/subtree-cache,.hg/store,node_modules/*}/**')
local kind_bits = { 1, 2, 4 }
--- By client: the functions that end the watches of each registration.
local watches = {}

--- Gives a function that takes a change. They go out in batches, each without repeats.
local function batcher(client)
  local changes, latest = {}, {}
  local function send()
    client:notify(method, { changes = changes })
    changes, latest = {}, {}
  end
  return function(path, change)
    if #changes == 0 then
      vim.defer_fn(send, 100)
    end
    if latest[path] ~= change then
      changes[#changes + 1], latest[path] = { uri = vim.uri_from_fname(path), type = change }, change
    end
  end
end

--- By folder: a `pattern` and the `kind` of changes for each watcher.
local function interests_of(client, registration)
  local by_folder = vim.defaulttable(function() return {} end)
  for _, watcher in ipairs(registration.registerOptions.watchers) do
    local glob, kind = watcher.globPattern, watcher.kind or 7
    if type(glob) == 'table' then
      local folder = vim.uri_to_fname(type(glob.baseUri) == 'table' and glob.baseUri.uri or glob.baseUri)
      table.insert(by_folder[folder], { pattern = vim.lpeg.P(folder .. '/') * vim.glob.to_lpeg(glob.pattern), kind = kind })
    else
      for _, folder in ipairs(client.workspace_folders or {}) do
        table.insert(by_folder[vim.uri_to_fname(folder.uri)], { pattern = vim.glob.to_lpeg(glob), kind = kind })
      end
    end
  end
  return by_folder
end

local function watch(client, registration)
  local stops, report = {}, batcher(client)
  for folder, interests in pairs(interests_of(client, registration)) do
    stops[#stops + 1] = M._watchfunc(folder, { exclude_pattern = ignored }, function(path, change)
      for _, interest in ipairs(interests) do
        if bit.band(interest.kind, kind_bits[change]) ~= 0 and interest.pattern:match(path) then
          return report(path, change)
        end
      end
    end)
  end
  return stops
end

--- Makes the watches agree with the client's registrations. A client that has ended has none.
function M.update(client)
  local old, new = watches[client] or {}, {}
  for _, registration in ipairs(client:_supports_registration(method) and not client:is_stopped() and client.registrations or {}) do
    if registration.method == method then
      new[registration], old[registration] = old[registration] or watch(client, registration), nil
    end
  end
  for _, stops in pairs(old) do
    vim.iter(stops):each(function(stop) stop() end)
  end
  watches[client] = next(new) and new
end

return M
