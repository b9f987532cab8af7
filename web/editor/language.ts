import {
  HighlightStyle,
  StreamLanguage,
  type StringStream,
  syntaxHighlighting,
} from "@codemirror/language";
import { Compartment, EditorState } from "@codemirror/state";
import { tags } from "@lezer/highlight";
import { kindOf } from "../core/kinds";
import { rename } from "./steps";

interface State {
  inComment: boolean;
}

const NAME = /^[\p{L}_][\p{L}\p{N}_]*/u;
const KEYWORDS = new Set(["start", "end", "emits", "otherwise"]);

const PROGRAM_KEYWORDS = new Set(["msw", "values", "set_sw", "fix_sw", "learn", "is"]);
const LPAD_KEYWORDS = new Set(["query", "evidence", "is"]);

/** What all kinds of model have. */
function commonToken(stream: StringStream, state: State): string | undefined {
  if (state.inComment || stream.match("/*")) {
    state.inComment = !stream.match(/^.*?\*\//);
    if (state.inComment) {
      stream.skipToEnd();
    }
    return "comment";
  }
  if (stream.match(/^%.*/)) {
    return "comment";
  }
  if (stream.match(/^'(?:[^'\\]|\\.)*'?/) || stream.match(/^"(?:[^"\\]|\\.)*"?/)) {
    return "string";
  }
  if (stream.match(/^\d+(?:\.\d+)?(?:[eE][-+]?\d+)?/)) {
    return "number";
  }
  return undefined;
}

function nameOrMark(stream: StringStream, keywords: Set<string>): string | null {
  if (stream.match(NAME)) {
    if (keywords.has(stream.current())) {
      return "keyword";
    }
    return /^[\p{Lu}_]/u.test(stream.current()) ? "variableName" : null;
  }
  stream.next();
  return "punctuation";
}

function programToken(stream: StringStream): string | null {
  return stream.match(/^(?::-|-->|->|\\\+|!)/) ? "keyword" : nameOrMark(stream, PROGRAM_KEYWORDS);
}

function lpadToken(stream: StringStream): string | null {
  return stream.match(/^(?::-|::|;|\\\+)/) ? "keyword" : nameOrMark(stream, LPAD_KEYWORDS);
}

function lohmmToken(stream: StringStream): string | null {
  // A name in the first column with arguments is a declaration, unless a transition begins there.
  if (stream.match("<-") || (stream.sol() && stream.match(/^[a-z_]+(?=\((?!.*<-))/))) {
    return "keyword";
  }
  return nameOrMark(stream, KEYWORDS);
}

function languageOf(ownToken: (stream: StringStream) => string | null): StreamLanguage<State> {
  return StreamLanguage.define<State>({
    startState: () => ({ inComment: false }),
    token: (stream, state) => commonToken(stream, state) ?? ownToken(stream),
    languageData: { commentTokens: { line: "%" } },
  });
}

const LOHMM = languageOf(lohmmToken);
const LANGUAGES = { lohmm: LOHMM, prism: languageOf(programToken), lpad: languageOf(lpadToken) };
const chosen = new Compartment();

/** Highlighting for the Prolog text of a model, by the kind that its name gives. */
export const modelLanguage = [
  chosen.of(LOHMM),
  EditorState.transactionExtender.of(({ effects, startState }) => {
    const name = effects.find((effect) => effect.is(rename))?.value;
    const language = name !== undefined && LANGUAGES[kindOf(name).id];
    return language && language !== chosen.get(startState) ? { effects: chosen.reconfigure(language) } : null;
  }),
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: [tags.comment, tags.punctuation], color: "var(--muted)" },
      { tag: tags.keyword, color: "var(--accent)" },
      { tag: tags.variableName, color: "var(--variable)" },
      { tag: [tags.number, tags.string], color: "var(--number)" },
    ]),
  ),
];
