-- Finds the stretches of a tree that are written in other languages.
local language, Range = require('vim.treesitter.language'), require('vim.treesitter._range')

local function language_for(name)
  name = name and name:gsub('%s+', ''):lower():gsub('%-', '_')
  if not name or not name:find('^[%w_]+$') then
    return nil
  end
  local other = language.get_lang(name)
  return language.add(name) and name or other and language.add(other) and other or nil
end

local function add_ranges(ranges, node, source, metadata, includes_children)
  local rest = Range.of_node(node, source, metadata)
  for _, child in ipairs(includes_children and {} or node:named_children()) do
    local hole = { child:range(true) }
    if hole[3] < rest[6] and hole[6] >= rest[3] then
      ranges[#ranges + 1] = hole[3] > rest[3] and { rest[1], rest[2], rest[3], hole[1], hole[2], hole[3] } or nil
      rest = { hole[4], hole[5], hole[6], rest[4], rest[5], rest[6] }
    end
  end
  ranges[#ranges + 1] = (rest[3] < rest[6] or node:named_child_count() == 0) and rest or nil
end

--- The language and the ranges of one match.
local function read_match(owner, match, metadata)
  local source, ranges = owner:source(), {}
  local lang = metadata['injection.self'] and owner:lang() or metadata['injection.parent'] and owner:parent() and owner:parent():lang()
    or language_for(metadata['injection.language'])
  for id, nodes in pairs(match) do
    local name = owner._injection_query.captures[id]
    for _, node in ipairs(nodes) do
      if name == 'injection.content' then
        add_ranges(ranges, node, source, metadata[id], metadata['injection.include-children'])
      elseif name == 'injection.language' or name == 'injection.filename' then
        local text = vim.treesitter.get_node_text(node, source, { metadata = metadata[id] })
        lang = language_for(name == 'injection.language' and text or vim.filetype.match({ filename = text }))
      end
    end
  end
  return lang, ranges
end

--- Puts ranges in order, as the parser needs them, and cuts them to those of the tree that they lie in.
local function clipped(ranges, outer)
  table.sort(ranges, function(one, other) return one[3] < other[3] end)
  local result = {}
  for _, range in ipairs(ranges) do
    for _, limit in ipairs(outer) do
      local part = range[3] == range[6] and Range.contains(limit, range) and range or Range.intersection(range, limit)
      result[#result + 1] = part and (#result == 0 or result[#result][6] <= part[3]) and part or nil
    end
  end
  return result
end

--- Gives for each language its regions: lists of ranges that are parsed as one text. `spans` are pairs of rows.
return function(owner, spans)
  local found, query = {}, owner._injection_query
  for _, tree in vim.spairs(owner._trees) do
    local root, regions, seen = tree:root(), {}, {}
    for _, span in ipairs(spans) do
      for pattern, match, metadata in query:iter_matches(root, owner:source(), span[1], span[2]) do
        local lang, ranges = read_match(owner, match, metadata)
        local key = lang and ranges[1] and table.concat({ lang, pattern, metadata['injection.combined'] and '' or ranges[1][3] }, ' ')
        if key and not seen[key] then
          seen[key] = { lang = lang, ranges = ranges }
          table.insert(regions, seen[key])
        elseif key and metadata['injection.combined'] then
          vim.list_extend(seen[key].ranges, ranges)
        end
      end
    end
    for _, region in ipairs(regions) do
      local ranges = clipped(region.ranges, tree:included_ranges(true))
      -- A tree that holds itself would never end.
      if ranges[1] and not (region.lang == owner:lang() and vim.deep_equal(ranges, tree:included_ranges(true))) then
        found[region.lang] = found[region.lang] or {}
        table.insert(found[region.lang], ranges)
      end
    end
  end
  return found
end
