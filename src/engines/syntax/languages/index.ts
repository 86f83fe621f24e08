/** The languages that have a grammar, each with its file extensions and, after a `/`, its whole file names. */
const FILE_NAMES = {
  javascript: 'js jsx mjs cjs es6',
  typescript: 'ts mts cts',
  tsx: 'tsx',
  json: 'json jsonc jsonl webmanifest code-workspace /.babelrc /.eslintrc /.swcrc',
  python: 'py pyi pyw /sconstruct /sconscript',
  go: 'go',
  java: 'java',
  kotlin: 'kt kts',
  c: 'c h',
  cpp: 'cc cpp cxx c++ hh hpp hxx h++ inl ipp tpp cppm ixx cu cuh ino',
  csharp: 'cs csx',
  php: 'php phtml',
  ruby: 'rb rake gemspec ru /rakefile /gemfile /podfile /vagrantfile',
  rust: 'rs',
  swift: 'swift',
  lua: 'lua',
  css: 'css',
  html: 'html htm',
  bash: 'sh bash /.bashrc /.bash_profile /.profile',
} as const;

export type LanguageId = keyof typeof FILE_NAMES;

export const LANGUAGES = Object.keys(FILE_NAMES) as LanguageId[];

const LANGUAGE_BY_FILE_NAME = new Map(
  LANGUAGES.flatMap((id) => FILE_NAMES[id].split(' ').map((key) => [key, id] as const)),
);

/** Matches a line that C++ can have and C cannot. */
const CPP_LINE =
  /^[ \t]*(?:namespace(?:\s+[\w:]+)?\s*\{|using\s+namespace\s|template\s*<|class\s+\w[\w ]*\s*(?:\{|:\s*(?:public|private|protected)\b)|(?:public|protected|private):\s*$|#\s*include\s*<[a-z_]+>)|^\w[\w \t*&<>]*::[\w~][^\n]*\(/m;

/** Detects a file's language from its name. Given the text too, it tells the `.h` files of C++ from those of C. */
export function detectLanguage(path: string, text?: string): LanguageId | undefined {
  const name = path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1).toLowerCase();
  const dot = name.lastIndexOf('.');
  const extension = dot < 0 ? '' : name.slice(dot + 1);
  if (extension === 'h' && text !== undefined && CPP_LINE.test(text)) return 'cpp';
  return LANGUAGE_BY_FILE_NAME.get(extension) ?? LANGUAGE_BY_FILE_NAME.get(`/${name}`);
}
