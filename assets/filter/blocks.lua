-- Callouts, questions and the other teaching blocks.

local html, words = ...

local blocks = {}

local CALLOUT_TITLES = {
  note = "Note",
  tip = "Tip",
  warning = "Warning",
  caution = "Caution",
  important = "Important",
}

local function div(class, content)
  return pandoc.Div(content, { class = class })
end

-- Raw tags, so that Quarto does not take the result for a callout that it has yet to render.
local function callout(kind, title, content, attr)
  local fragment = attr and attr.classes:includes("fragment") and " fragment" or ""
  local parts = pandoc.Blocks({
    html.block('<div class="callout callout-%s%s">', kind, fragment),
    div("callout-name", title or pandoc.Plain(words[CALLOUT_TITLES[kind]] or CALLOUT_TITLES[kind])),
  })
  for _, block in ipairs(pandoc.Blocks(content)) do
    parts:insert(block.t == "Plain" and pandoc.Para(block.content) or block)
  end
  parts:insert(html.block("</div>"))
  return parts
end

function blocks.from_quarto_callout(node)
  if node.attr and node.attr.identifier:match("^%l%l%l%-") then
    return nil -- it may be the target of a cross-reference, which Quarto has to number
  end
  local titled = node.title and pandoc.utils.stringify(node.title) ~= ""
  return callout(node.type, titled and node.title or nil, node.content or {}, node.attr)
end

-- Quarto takes a .solution for a kind of proof.
function blocks.from_quarto_proof(node)
  if node.type == "Solution" and node.div.attributes.exercise then
    node.div.classes = { "exercise-solution" }
    return node.div
  end
end

local function callout_from_div(block, kind)
  local title = block.attributes.title and pandoc.Plain(block.attributes.title)
  if block.content[1] and block.content[1].t == "Header" then
    title = pandoc.Plain(block.content:remove(1).content)
  end
  return callout(kind, title, block.content, block.attr)
end

local function require_id(block, kind)
  if block.identifier == "" then
    error(("A .%s needs an id, under which its answer is saved: {.%s #name}"):format(kind, kind), 0)
  end
end

-- A task list of answers, each with its feedback as a nested item.
local function quiz(block)
  require_id(block, "quiz")
  local list = block.content:remove()
  local form = "Quiz '" .. block.identifier .. "' must end in answers like '- [x] Answer', "
    .. "one of them ticked, each with its feedback as a nested item."
  if not list or list.t ~= "BulletList" then
    error(form, 0)
  end
  local choices, feedback, has_right = pandoc.Blocks({}), pandoc.Blocks({}), false
  for _, item in ipairs(list.content) do
    local answer, why = item[1].content, item[2]
    local box = answer:remove(1).text
    if (box ~= "☒" and box ~= "☐") or not why or why.t ~= "BulletList" then
      error(form, 0)
    end
    has_right = has_right or box == "☒"
    answer:insert(1, html.inline('<button type="button" data-right="%s"><span>', box == "☒"))
    answer:insert(html.inline("</span></button>"))
    choices:insert(pandoc.Plain(answer))
    feedback:insert(pandoc.Div(why.content[1], { class = "quiz-reason", hidden = "" }))
  end
  if not has_right then
    error(form, 0)
  end
  block.content = {
    div("quiz-question", block.content),
    div("quiz-choices", choices),
    pandoc.Div(feedback, { class = "quiz-feedback", ["aria-live"] = "polite" }),
  }
  return block
end

-- Pandoc would make a block that starts with a heading into a slide of its own, and would leave
-- a block's only paragraph without its <p>.
local function as_plain_block(block)
  for index, child in ipairs(block.content) do
    if child.t == "Plain" then
      block.content[index] = pandoc.Para(child.content)
    elseif child.t == "Header" and child.level > 2 then
      child.content:insert(1, html.inline("<h%s>", child.level))
      child.content:insert(html.inline("</h%s>", child.level))
      block.content[index] = pandoc.Plain(child.content)
    end
  end
end

function blocks.from_div(block)
  local classes = block.classes
  for kind in pairs(CALLOUT_TITLES) do
    if classes:includes("callout-" .. kind) then
      return callout_from_div(block, kind)
    end
  end
  as_plain_block(block)
  if classes:includes("quiz") then
    return quiz(block)
  elseif classes:includes("reflection") then
    require_id(block, "reflection")
  elseif classes:includes("why") or classes:includes("model-answer") then
    block.content = { div("fragment", block.content) }
  elseif classes:includes("solution") and block.attributes.exercise then
    block.classes = { "exercise-solution" }
  end
  return block
end

return blocks
