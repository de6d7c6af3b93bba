import "./window.ts";
import assert from "node:assert/strict";
import { test } from "node:test";
import { CellCode } from "../../assets/runtime/cell/code.ts";

const open = (original = "original") => new CellCode("cell", original);

test("an edit outlasts the page, and typing the original back ends it", () => {
  open().type("mine");
  assert.deepEqual([open().draft, open().isEdited], ["mine", true]);
  assert.equal(open().lecturerChangedIt, false);
  open().type("original");
  assert.deepEqual([open("newer").draft, open("newer").isEdited], ["newer", false]);
  assert.equal(open("newer").lecturerChangedIt, false);
});

test("a lecturer's change is pointed out until the student keeps their own", () => {
  open().type("mine");
  const code = open("newer");
  code.type("mine, longer");
  assert.equal(code.lecturerChangedIt, true);
  code.keepMine();
  assert.deepEqual([code.draft, code.lecturerChangedIt], ["mine, longer", false]);
});

test("the lecturer's earlier code, typed again, counts as an edit", () => {
  open().type("mine");
  open("newer").type("original");
  assert.equal(open("newer").draft, "original");
});

test("a reset can be undone, and a second one puts the first text aside", () => {
  const code = open();
  code.undoReset();
  assert.deepEqual([code.draft, code.undoable], ["original", null]);
  code.type("first");
  code.reset();
  assert.deepEqual([code.draft, code.undoable, code.otherVersions], ["original", "first", []]);
  code.type("second");
  code.reset();
  assert.deepEqual([code.undoable, code.otherVersions], ["second", ["first"]]);
  code.undoReset();
  assert.deepEqual([code.draft, code.undoable, code.otherVersions], ["second", null, ["first"]]);
  code.swapFor("first");
  assert.deepEqual([code.draft, code.undoable, code.otherVersions], ["first", "second", []]);
});

test("sliders drive only code whose last run finished", () => {
  const code = open();
  code.type("mine");
  assert.equal(code.active, "original");
  code.markRun("mine", false);
  assert.equal(code.active, null);
  code.markRun("mine", true);
  assert.equal(code.active, "mine");
  code.markRun("original", false);
  assert.equal(open("newer").active, "newer");
});

test("another window's run gets time to finish before this one hears of it", ({ mock }) => {
  mock.timers.enable({ apis: ["setTimeout"] });
  const [code, listener] = [new CellCode("shared", "original"), mock.fn()];
  code.onChangeElsewhere(listener);
  for (const finished of [false, true]) {
    code.markRun("mine", finished);
    dispatchEvent(new StorageEvent("storage", { key: localStorage.key(0) }));
    mock.timers.tick(100);
    assert.equal(listener.mock.callCount(), Number(finished));
  }
});
