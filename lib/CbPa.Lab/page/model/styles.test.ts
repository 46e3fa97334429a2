import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

// cbpa- is the library's, and cm- and tok- are the names by which CodeMirror is meant to be styled.
const Prefixed = /^\.(lab|cbpa|cm|tok)-/;

for (const sheet of ["style.css", "hand-in.css"]) {
  void test(`${sheet} names no class or id that a library's markup or a student's text could have`, () => {
    const css = readFileSync(`page/view/${sheet}`, "utf8").replace(/\/\*[^]*?\*\/|@import.*/g, "");
    const selectors = [...css.matchAll(/([^{};]+)\{/g)].map(([, selector]) => selector).join();
    const names = selectors.match(/[.#][a-z][\w-]*/gi)!;
    assert.deepEqual(
      names.filter((name) => !Prefixed.test(name)),
      [],
    );
  });
}
