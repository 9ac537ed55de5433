// The command language as Monaco knows it, all from the commands' own declarations.
import { effect } from '@preact/signals';
import type { Candidate } from '../../engine/language/completion.js';
import { request } from '../channel.js';
import { commandFor, lastCommandOf } from '../console/vocabulary.js';
import { isDark, themeColour, themeVersion } from '../shell/theme.js';
import { state } from '../state.js';
import type * as Monaco from './monaco.js';

export const LANGUAGE = 'plimsoll';

const TOKEN_COLOURS = {
  keyword: 'accent',
  comment: 'faint',
  string: 'good',
  number: 'caution',
  variable: 'ansi-magenta',
  attribute: 'ansi-cyan',
};

function grammarOf(commands: readonly string[]): Monaco.languages.IMonarchLanguage {
  const shared: Monaco.languages.IMonarchLanguageRule[] = [
    [/`.*/, 'comment'],
    [/\{[^}]*\}+|%+\d/, 'variable'],
    [/"[^"]*"?/, 'string'],
  ];
  const start = { cases: { '@commands': 'keyword', '@default': '' } };
  return {
    ignoreCase: true,
    commands,
    tokenizer: {
      root: [
        [/^(\s*)(\\[^`|]*)/, ['', 'string']],
        [/^(\s*)(\/+)(?=\s*(?:`|$))/, ['', 'keyword']],
        [/(^\s*|\|\s*)(\.[\w$.-]+)/, ['', 'attribute']],
        [/^(\s*)([a-z]\w*)/, ['', start]],
        [/(\||THEN\b|ELSE\b)(\s*)([a-z]\w*)/, ['keyword', '', start]],
        [/THEN\b|ELSE\b|\|/, 'keyword'],
        ...shared,
        [/\/[a-z][\w%]*/, 'attribute'],
        [/[a-z_][\w.$*]*/, ''],
        [/(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?[faps%]?/, 'number'],
      ],
    },
  };
}

function hoverAt(line: string, { word, endColumn, startColumn }: Monaco.editor.IWordAtPosition): string[] {
  const { entry, rest } = lastCommandOf(line.slice(0, endColumn - 1));
  const upper = word.toUpperCase();
  const parameter =
    line[startColumn - 2] === '/' ? entry?.parameters.find(({ name }) => name.startsWith(upper)) : undefined;
  const variable =
    line[startColumn - 2] === '{' ? state.vocabulary.value?.variables.find(({ name }) => name === upper) : undefined;
  if (parameter) return [`**/${parameter.name}** ${parameter.help}`];
  if (variable) return [`**${variable.name}** ${variable.help}`];
  if (!entry || rest || commandFor(word) !== entry) return [];
  return [
    `**${entry.name}** ${entry.summary}`,
    ...entry.forms.map(([syntax, meaning]) => `\`${syntax}\`  \n${meaning}`),
  ];
}

export function teach({ languages, editor, Range }: typeof Monaco): void {
  const { Keyword, Property, EnumMember, Module, File, Folder, Variable, Function } = languages.CompletionItemKind;
  const kinds: Record<Candidate['kind'], Monaco.languages.CompletionItemKind> = {
    command: Keyword,
    parameter: Property,
    keyword: EnumMember,
    tank: Module,
    file: File,
    folder: Folder,
    variable: Variable,
    macro: Function,
  };
  languages.register({ id: LANGUAGE });
  languages.setLanguageConfiguration(LANGUAGE, { comments: { lineComment: '`' }, wordPattern: /[\w$]+/ });
  languages.registerHoverProvider(LANGUAGE, {
    provideHover(model, position) {
      const word = model.getWordAtPosition(position);
      return word && { contents: hoverAt(model.getLineContent(position.lineNumber), word).map((value) => ({ value })) };
    },
  });
  languages.registerCompletionItemProvider(LANGUAGE, {
    triggerCharacters: ['(', '{'],
    async provideCompletionItems(model, { lineNumber, column }) {
      const { from, candidates } = await request('complete', {
        line: model.getLineContent(lineNumber).slice(0, column - 1),
      });
      const range = new Range(lineNumber, from + 1, lineNumber, column);
      return {
        suggestions: candidates.map(({ text, kind, detail }) => ({
          label: text,
          insertText: text,
          kind: kinds[kind],
          detail,
          range,
        })),
      };
    },
  });
  effect(() => {
    const spellings = state.vocabulary.value?.commands.flatMap((entry) => entry.spellings) ?? [];
    languages.setMonarchTokensProvider(LANGUAGE, grammarOf(spellings));
  });
  effect(() => {
    void themeVersion.value;
    editor.defineTheme(LANGUAGE, {
      base: isDark.peek() ? 'vs-dark' : 'vs',
      inherit: true,
      rules: Object.entries(TOKEN_COLOURS).map(([token, colour]) => ({ token, foreground: themeColour(colour) })),
      colors: {
        'editor.background': themeColour('paper'),
        'editor.foreground': themeColour('ink'),
        'editor.lineHighlightBackground': themeColour('chrome'),
        'editorLineNumber.foreground': `${themeColour('faint')}aa`,
        'editorWidget.background': themeColour('raised'),
        'editorWidget.foreground': themeColour('ink'),
        'editorWidget.border': themeColour('line'),
        'editorHoverWidget.border': themeColour('line'),
      },
    });
    editor.setTheme(LANGUAGE);
  });
}
