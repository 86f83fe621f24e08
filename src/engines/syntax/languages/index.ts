/** The languages that have a grammar, each with its file extensions and, after a `/`, its whole file names. */
const FILES = {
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

export type LanguageId = keyof typeof FILES;

export const LANGUAGES = Object.keys(FILES) as LanguageId[];

const BY_FILE = new Map(LANGUAGES.flatMap((id) => FILES[id].split(' ').map((key) => [key, id] as const)));

/** Matches a line that C++ can have and C cannot. */
const CPP_LINE =
  /^[ \t]*(?:namespace(?:\s+[\w:]+)?\s*\{|using\s+namespace\s|template\s*<|class\s+\w[\w ]*\s*(?:\{|:\s*(?:public|private|protected)\b)|(?:public|protected|private):\s*$|#\s*include\s*<[a-z_]+>)|^\w[\w \t*&<>]*::[\w~][^\n]*\(/m;

/** Detects a file's language from its name. Given the text too, it tells the `.h` files of C++ from those of C. */
export function languageOf(path: string, text?: string): LanguageId | undefined {
  const name = path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1).toLowerCase();
  const dot = name.lastIndexOf('.');
  const extension = dot < 0 ? '' : name.slice(dot + 1);
  if (extension === 'h' && text !== undefined && CPP_LINE.test(text)) return 'cpp';
  return BY_FILE.get(extension) ?? BY_FILE.get(`/${name}`);
}
