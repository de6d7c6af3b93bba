-- Raw HTML in which every inserted value stays text.

local html = {}

local ENTITIES = { ["&"] = "&amp;", ["<"] = "&lt;", [">"] = "&gt;", ['"'] = "&quot;" }

local function fill(template, ...)
  local values = {}
  for index, value in ipairs({ ... }) do
    values[index] = (tostring(value):gsub('[&<>"]', ENTITIES))
  end
  return template:format(table.unpack(values))
end

function html.block(template, ...)
  return pandoc.RawBlock("html", fill(template, ...))
end

function html.inline(template, ...)
  return pandoc.RawInline("html", fill(template, ...))
end

return html
