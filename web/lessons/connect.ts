import type { Page } from "../core/page";
import type { Ui } from "../core/ui";
import { Course } from "./course";

/** The C++ side of both is ui/platform/lessons.cpp. */
export interface LessonHost {
  lessonGallery(): string;
  openLesson(id: string): void;
}

interface LessonUi extends Ui {
  showLessonView(view: string): void;
}

export function connectLessons(page: Page): LessonHost {
  const course = new Course(page, (view) => {
    (page.ui as LessonUi).showLessonView(view);
    page.surface.wake();
  });
  page.opener.claim({
    matches: (name, head) => !name.includes("/") && (/\.lesson$/i.test(name) || head.startsWith("lohmm lesson")),
    async open(name, content, others) {
      if (others.size > 0) {
        throw new Error(`${name} is a lesson, and brings its own model and data. Open it alone.`);
      }
      await course.openFile({ name, content });
    },
  });
  return {
    lessonGallery: () => course.gallery(),
    // The canvas asks in the middle of a frame, and must not be called back before its end.
    openLesson: (id) => queueMicrotask(() => course.openBundled(id)),
  };
}
