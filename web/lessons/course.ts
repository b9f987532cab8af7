import { messageOf } from "../../wasm/protocol";
import { byId } from "../core/dom";
import { kindOf } from "../core/kinds";
import { clearErrors, showError } from "../core/notices";
import type { Page } from "../core/page";
import { invitation, LessonCard } from "./card";
import { type Bundled, loadCatalogue } from "./catalogue";
import { FigureLog } from "./figures";
import * as core from "./lesson";
import { Progress } from "./progress";

/** A teacher's own lesson has no id. */
interface Chosen {
  id?: string;
  file: core.LessonFile;
  lesson: core.Lesson;
}

/** The gallery's state and the open lesson. */
export class Course {
  private readonly progress = new Progress();
  private readonly keep: (json: unknown) => void;
  private loading: Promise<Bundled[]> | undefined;
  private bundled: Bundled[] = [];
  private error = "";
  private opening: string | undefined;
  private current: { chosen: Chosen; log: FigureLog } | undefined;
  private card: HTMLElement | undefined;
  private restores = 0;

  constructor(
    private readonly page: Page,
    private readonly showView: (view: string) => void,
  ) {
    this.keep = page.keeper.note("lesson", (json) => this.attempt(this.restore(json)));
    if (this.progress.isNewcomer) {
      this.invite();
    }
  }

  /** See `Gallery` in ui/views/lessons/lessons_panel.cpp. */
  gallery(): string {
    if (!this.loading && !this.error) {
      this.catalogue().catch(() => undefined); // It shows as `error`.
    }
    const lessons = this.bundled.map(({ id, lesson, obstacle }) => ({
      id,
      title: lesson.title,
      summary: lesson.summary,
      obstacle,
      real: lesson.real !== "",
      solved: this.progress.hasSolved(id),
      open: id === this.current?.chosen.id,
      opening: id === this.opening,
    }));
    return JSON.stringify({ lessons, error: this.error });
  }

  /** With no id, the first. */
  openBundled(id?: string): void {
    const open = async () => {
      const entry = (await this.catalogue()).find((one) => id === undefined || one.id === id);
      if (!entry || entry.obstacle) {
        throw new Error(entry?.obstacle ?? "This page has no such lesson.");
      }
      await this.open(entry, { id: entry.id });
    };
    // A second click while a large lesson loads would add a second step of Undo.
    if (this.opening === undefined) {
      clearErrors();
      this.setOpening(id ?? "");
      this.attempt(open().finally(() => this.setOpening(undefined)));
    }
  }

  private setOpening(id: string | undefined): void {
    this.opening = id;
    document.body.classList.toggle("opening-lesson", id !== undefined);
    this.page.surface.wake();
  }

  async openFile(file: core.LessonFile): Promise<void> {
    const lesson = await core.readLesson(this.page.engine, file);
    await this.open({ file, lesson }, { name: file.name, text: core.textOf(file.content) });
  }

  private attempt(action: Promise<void>): void {
    action.catch((error: unknown) => showError("Could not open the lesson", messageOf(error)));
  }

  private catalogue(): Promise<Bundled[]> {
    this.loading ??= loadCatalogue(this.page.engine)
      .then(
        (bundled) => {
          this.error = "";
          return (this.bundled = bundled);
        },
        (error: unknown) => {
          this.error = `${messageOf(error)} Reload the page to try again.`;
          this.loading = undefined;
          throw error;
        },
      )
      .finally(() => this.page.surface.wake());
    return this.loading;
  }

  /** The card appears when the keeper hands `note` back, as it does after a reload or Undo. */
  private async open({ file, lesson }: Chosen, note: object): Promise<void> {
    const { model, data, programFiles } = await core.gatherMaterials(this.page.engine, file, lesson);
    await this.page.keeper.open(`the lesson ${lesson.title}`, {
      model,
      data: { files: data },
      programFiles,
      view: lesson.view || kindOf(model.name).view,
      settings: JSON.parse(lesson.settings || "{}"),
      notes: { lesson: note },
    });
  }

  private async restore(note: unknown): Promise<void> {
    const ticket = ++this.restores;
    const { id, name, text } = (note ?? {}) as Record<string, unknown>;
    this.close();
    let chosen: Chosen | undefined;
    if (typeof id === "string") {
      chosen = (await this.catalogue()).find((one) => one.id === id);
    } else if (typeof name === "string" && typeof text === "string") {
      const file = { name, content: text };
      chosen = { file, lesson: await core.readLesson(this.page.engine, file) };
    }
    if (chosen && ticket === this.restores) {
      this.present(chosen);
    }
  }

  private present(chosen: Chosen): void {
    const { engine, editor } = this.page;
    const { id, file, lesson } = chosen;
    const dataName = kindOf(lesson.model.name).isProgram ? "" : core.dataNameOf(file, lesson);
    const log = new FigureLog(lesson.figures, () => engine.dataNames.join() === dataName);
    const index = this.bundled.findIndex((one) => one.id === id);
    const next = index < 0 ? undefined : this.bundled.slice(index + 1).find((one) => !one.obstacle);
    let materials: core.Materials | undefined;
    const card = new LessonCard(lesson, index < 0 ? "" : `${index + 1} of ${this.bundled.length}`, {
      showView: this.showView,
      check: async (answer) => {
        materials ??= await core.gatherMaterials(engine, file, lesson);
        const work = { editor: editor.name, answer, figures: log.figures };
        const grade = await core.grade(engine, file, materials, work);
        if (grade.passed && id) {
          this.progress.markSolved(id);
          this.page.surface.wake();
        }
        return grade;
      },
      close: () => {
        this.keep(undefined);
        this.close();
      },
      next: next
        ? { label: "Next →", help: `Open “${next.lesson.title}”`, run: () => this.openBundled(next.id) }
        : { label: "All lessons", help: "Go to the Lessons view", run: () => this.showView("lessons") },
    });
    this.current = { chosen, log };
    this.progress.markInvited();
    this.setCard(card.element);
  }

  private close(): void {
    if (this.current) {
      this.current.log.stop();
      this.current = undefined;
      this.setCard(undefined);
    }
  }

  private invite(): void {
    const dismiss = () => {
      this.progress.markInvited();
      this.setCard(undefined);
    };
    const browse = () => {
      dismiss();
      this.showView("lessons");
    };
    this.setCard(invitation(() => this.openBundled(), browse, dismiss));
  }

  private setCard(card: HTMLElement | undefined): void {
    this.card?.remove();
    this.card = card;
    if (card) {
      byId("model-pane", HTMLElement).prepend(card);
    }
    this.page.surface.wake();
  }
}
