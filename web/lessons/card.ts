import { messageOf } from "../../wasm/protocol";
import { create } from "../core/dom";
import type { Grade, Lesson } from "./lesson";
import { inline, prose, type ShowView } from "./prose";

export interface CardActions {
  showView: ShowView;
  check(answer: string): Promise<Grade>;
  close(): void;
  next: { label: string; help: string; run(): void };
}

export function named<T extends HTMLElement>(name: string, element: T): T {
  element.id = `lesson-${name}`;
  return element;
}

export function button(name: string, label: string, help: string, run: () => void): HTMLButtonElement {
  const element = named(name, create("button", label));
  element.type = "button";
  element.title = help;
  element.onclick = run;
  return element;
}

/** The open lesson: a page to read, and a page with the exercise. */
export class LessonCard {
  readonly element = named("card", create("section"));

  private readonly fold = button("fold", "", "Fold or unfold the lesson", () =>
    this.setFolded(!this.element.classList.contains("folded")),
  );
  private readonly tabs = {
    read: button("tab-read", "Read", "What to look at", () => this.turnTo("read")),
    exercise: button("tab-exercise", "Exercise", "What to do", () => this.turnTo("exercise")),
  };
  private readonly pages: Record<"read" | "exercise", HTMLElement>;
  private readonly answer = named("answer", create("input"));
  private readonly verdict = named("verdict", create("div"));
  private readonly next: HTMLButtonElement;
  private latestCheck = 0;

  /** @param place Such as "2 of 8"; empty for a lesson from a file. */
  constructor(
    private readonly lesson: Lesson,
    place: string,
    private readonly actions: CardActions,
  ) {
    this.next = button("next", actions.next.label, actions.next.help, actions.next.run);
    this.pages = { read: this.readingPage(), exercise: this.exercisePage() };
    const close = button("close", "×", "Close the lesson. Its model and data stay.", actions.close);
    close.ariaLabel = "Close the lesson";
    this.fold.append(named("title", create("strong", lesson.title)), create("small", place));
    const header = create("header", this.fold, create("nav", ...Object.values(this.tabs)), close);
    this.element.ariaLabel = `Lesson: ${lesson.title}`;
    this.element.append(header, ...Object.values(this.pages));
    this.turnTo("read");
  }

  private setFolded(folded: boolean): void {
    this.element.classList.toggle("folded", folded);
    this.fold.ariaExpanded = String(!folded);
  }

  private turnTo(shown: "read" | "exercise"): void {
    for (const name of ["read", "exercise"] as const) {
      this.pages[name].hidden = name !== shown;
      this.tabs[name].ariaPressed = String(name === shown);
    }
    this.setFolded(false);
  }

  private readingPage(): HTMLElement {
    const { text, sampled, real } = this.lesson;
    const kind = create("strong", real ? "Real data: " : "Sampled data: ");
    const origin = named("origin", create("p", kind, ...inline(real || sampled, this.actions.showView)));
    const onward = button("onward", "To the exercise →", "Turn to the exercise", () => {
      this.turnTo("exercise");
      this.tabs.exercise.focus();
    });
    onward.className = "primary";
    const article = create("article", ...prose(text, this.actions.showView), origin);
    return create("div", article, create("footer", onward));
  }

  private exercisePage(): HTMLElement {
    const { exercise, hint: hintText, ask } = this.lesson;
    const hint = named("hint-text", create("aside", ...prose(hintText, this.actions.showView)));
    hint.hidden = true;
    const reveal = button("hint", "Hint", "Show or hide a hint", () => {
      hint.hidden = !hint.hidden;
      reveal.ariaExpanded = String(!hint.hidden);
      hint.scrollIntoView({ block: "nearest" });
    });
    reveal.hidden = !hintText;
    const check = button("check", "Check", "Test your work", () => void this.check());
    check.className = "primary";
    const field = create("label", ask, this.answer);
    field.hidden = !ask;
    this.answer.title = "A number, such as 0.25, 1/4 or 25%";
    this.answer.autocomplete = "off";
    this.answer.onkeydown = ({ key }) => void (key === "Enter" && this.check());
    this.verdict.setAttribute("role", "status");
    const article = create("article", ...prose(exercise, this.actions.showView), hint, this.verdict);
    return create("div", article, create("footer", field, check, reveal, this.next));
  }

  private async check(): Promise<void> {
    const ticket = ++this.latestCheck;
    this.verdict.className = "checking";
    const grade = await this.actions.check(this.answer.value).catch((error: unknown) => ({
      passed: false,
      checks: [{ goal: "The check could not run", passed: false, finding: messageOf(error) }],
    }));
    if (ticket === this.latestCheck) {
      this.show(grade);
    }
  }

  private show({ passed, checks }: Grade): void {
    const { showView } = this.actions;
    const said = new Set<string>();
    const rows = checks.map(({ goal, passed, finding }) => {
      const row = create("li", ...inline(goal, showView));
      row.className = passed ? "passed" : "failed";
      // One cause, such as an error in the model, often fails every check.
      if (finding && !said.has(finding)) {
        row.append(create("small", ...inline(finding, showView)));
        said.add(finding);
      }
      return row;
    });
    const praise = prose(`**Solved.** ${this.lesson.solved}`, showView);
    this.verdict.replaceChildren(...(passed ? praise : [create("ul", ...rows)]));
    this.verdict.className = passed ? "passed" : "failed";
    this.next.classList.toggle("primary", passed);
    this.verdict.scrollIntoView({ block: "nearest" });
  }
}

export function invitation(start: () => void, browse: () => void, dismiss: () => void): HTMLElement {
  const begin = button("begin", "Start lesson 1", "Open the first lesson. This can be undone.", start);
  begin.className = "primary";
  const words = " If you know ordinary HMMs, three short lessons take you to logical ones.";
  const card = create(
    "section",
    create("p", create("strong", "New here?"), words),
    create(
      "footer",
      begin,
      button("browse", "All lessons", "Go to the Lessons view", browse),
      button("dismiss", "Not now", "The lessons stay in the Lessons view", dismiss),
    ),
  );
  card.ariaLabel = "Welcome";
  return named("invitation", card);
}
