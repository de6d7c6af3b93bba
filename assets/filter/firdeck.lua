-- Turns a page's cells and teaching blocks into the markup that the runtime brings to life.
-- Quarto and the embedded Pandoc engine both run this file.

-- On Windows Lua's own `io` fails on a path outside the local code page.
local function read_file(path)
  if pandoc.system.read_file then
    local found, text = pcall(pandoc.system.read_file, path)
    return found and text or nil
  end
  local file <close> = io.open(path, "rb")
  return file and file:read("a")
end

local function module(name, ...)
  local path = pandoc.path.join({ pandoc.path.directory(PANDOC_SCRIPT_FILE), name })
  return assert(load(read_file(path), "@" .. name))(...)
end

local html = module("html.lua")

local function prepared_file(ending)
  if not quarto then
    return "page" .. ending
  end
  local name = pandoc.path.make_relative(quarto.doc.input_file, quarto.project.directory)
  return pandoc.path.join({ quarto.project.directory, ".firdeck", "pages", name .. ending })
end

local function read_prepared_page()
  local text = read_file(prepared_file(".json"))
  if not text then
    error("firdeck has not prepared this page. Keep 'pre-render' in _quarto.yml.", 0)
  end
  return pandoc.json.decode(text, false)
end

local page = read_prepared_page()
local blocks = module("blocks.lua", html, page.words)

local function squeezed(text)
  return (text:gsub("[ \t\r\n\f\v]", ""))
end

local function cell(block)
  if not (block.classes:includes("{pyodide}") or block.attributes.cell == "pyodide") then
    block.attributes["source-line"] = nil
    return block
  end
  local id = page.cells[squeezed(block.text)]
  if id == nil then
    error("This {pyodide} cell must start its own line, outside any quotation:\n" .. block.text, 0)
  end
  if id == "" then
    return {}
  end
  return html.block('<div class="py-cell" id="%s" data-state="preview"></div>', id)
end

local function computed_value(code)
  local expression = code.text:match("^{pyodide}%s+(.+)")
  if not expression then
    return nil
  end
  local value = page.inline[squeezed(expression)]
  if not value then
    error("Keep this inline expression on one line: " .. code.text, 0)
  end
  return pandoc.Str((value:gsub("^%-(%d)", "−%1")))
end

-- Quarto numbers a formula after this filter has replaced it, so it is given an empty one to number.
local function numbered_equations(inlines)
  for index = #inlines - 2, 1, -1 do
    local math, label = inlines[index], inlines[index + 2]
    if math.t == "Math" and label.t == "Str" and label.text:match("^{#eq%-") then
      inlines:insert(index + 1, pandoc.Math("DisplayMath", ""))
    end
  end
  return inlines
end

local function formula(math)
  if math.text == "" then
    return nil
  end
  local style = math.mathtype == "DisplayMath" and "tex tex-display" or "tex"
  return html.inline('<span class="%s">%s</span>', style, math.text)
end

-- An SVG that is part of the page takes the theme's font and colours.
local function diagram(image)
  local svg = page.diagrams[image.src]
  if not svg then
    return nil
  end
  local alt = image.attributes["fig-alt"] or pandoc.utils.stringify(image.caption)
  local width = (image.attributes.width or "auto"):gsub("^[%d.]+$", "%0px")
  local opening = '<span class="diagram" role="img" aria-label="%s" style="width: %s">'
  return {
    html.inline(opening, alt, width),
    pandoc.RawInline("html", svg:match("<svg.*</svg>") .. "</span>"),
  }
end

local UNITS = { dB = true, Hz = true, kHz = true, ms = true, ["%"] = true }

local function keep_units_with_numbers(inlines)
  for index = 2, #inlines - 1 do
    local after = inlines[index + 1]
    if inlines[index].t == "Space" and after.t == "Str" and UNITS[after.text:match("^[%a%%]+")] then
      inlines[index] = pandoc.Str("\u{a0}")
    end
  end
  return inlines
end

local function page_link(link)
  if not link.target:match("^%a+:") then
    link.target = link.target:gsub("%.qmd$", ".html"):gsub("%.qmd#", ".html#")
    return link
  end
end

local function reference(block)
  if block.classes:includes("reference") then
    block.content = { pandoc.RawBlock("html", read_file(prepared_file(".reference"))) }
    return block
  end
end

local function add_runtime(meta)
  if quarto then
    quarto.doc.include_text("in-header", page.head)
    quarto.doc.include_file("before-body", prepared_file(".body"))
    return nil
  end
  meta["firdeck-head"] = pandoc.RawBlock("html", page.head)
  return meta
end

return {
  { Inlines = numbered_equations },
  { CodeBlock = cell, Code = computed_value, Math = formula, Image = diagram, Link = page_link },
  { Inlines = keep_units_with_numbers },
  { Callout = blocks.from_quarto_callout, Proof = blocks.from_quarto_proof },
  { Div = blocks.from_div, Meta = add_runtime },
  { Div = reference },
}
