// What the two kinds of cell share.
import type { Cell, Kind } from "../model/cells";
import type { Runner } from "../model/runner";
import type { Workbook } from "../model/workbook";
import type { ExploreView } from "../runtime/protocol";
import type { QueryEditor } from "./editor-help";
import { button, element } from "./dom";
import type { TextContext } from "./markdown";

export interface CellView {
  readonly view: HTMLElement;
  draw(cell: Cell): void;
  /** Starts to edit it. */
  focus(): void;
  /** Gives it the keyboard's focus, and scrolls only as far as is needed to show that focus. */
  select(): void;
}

/** What a cell can ask of its notebook. */
export interface Context {
  workbook: Workbook;
  runner: Runner;
  textContext: TextContext;
  insert(kind: Kind, after?: string): void;
  move(id: string, by: -1 | 1): void;
  remove(id: string): void;
  selectNext(id: string): void;
  editorQueriesFor(id: string): QueryEditor;
  explore(id: string, request: string): Promise<ExploreView>;
}

export const cellTools = (id: string, context: Context) =>
  element(
    "span",
    { className: "lab-more" },
    button("+ Code", () => context.insert("code", id), { title: "Add a cell of code below" }),
    button("+ Text", () => context.insert("markdown", id), { title: "Add a cell of text below" }),
    button("↑", () => context.move(id, -1), { title: "Move up", ariaLabel: "Move up" }),
    button("↓", () => context.move(id, 1), { title: "Move down", ariaLabel: "Move down" }),
    button("Remove", () => context.remove(id)),
  );
