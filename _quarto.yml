project:
  type: website
  output-dir: _site
  render:
    # Without ./ Quarto would take these names in any folder.
    - ./index.qmd
    - ./slides/**/*.qmd
  pre-render: _firdeck-hook.lua
  post-render: _firdeck-hook.lua

website:
  title: FIR filter design
  search: false

firdeck:
  # Students' work is saved under this name. Changing it hides the work that they have.
  course: fir-filter-design

lang: en

filters:
  - .firdeck/firdeck.lua

# firdeck runs the {pyodide} cells; without this Quarto would start Jupyter for them.
execute:
  enabled: false
  echo: false

format:
  revealjs:
    width: 1280
    height: 720
    margin: 0
    min-scale: 0.1
    max-scale: 4
    center: false
    controls: false
    progress: true
    transition: none
    history: false
    navigation-mode: linear
    # The runtime brings its own menu and a local KaTeX. `menu: false` would only hide a button.
    menu: {delayInit: true}
    html-math-method: plain
    auto-stretch: false
    code-copy: false
    code-line-numbers: false
