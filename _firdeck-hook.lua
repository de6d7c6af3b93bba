-- Quarto runs this before and after a render. It finds firdeck, in .venv or on PATH, and calls it.

local moment = os.getenv("QUARTO_PROJECT_OUTPUT_FILES") and "after" or "before"

for _, command in ipairs({ ".venv/bin/firdeck", ".venv/Scripts/firdeck.exe", "firdeck" }) do
  local succeeded, failure = pcall(pandoc.pipe, command, { "quarto-hook", moment }, "")
  if succeeded then
    return {}
  elseif type(failure) == "table" and failure.error_code then
    os.exit(1) -- firdeck has said what is wrong
  end
end

io.stderr:write("firdeck was not found: run `python3 run.py build` once, or put it on PATH.\n")
os.exit(1)
