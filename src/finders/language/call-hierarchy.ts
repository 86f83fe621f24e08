import { type Action, type Context, Empty, type Picker, type Request, type Source } from '../../contract/finder';
import { Finder } from '../../contract/registry';
import { type Call, callees, callers, functionAt, type Step, trailOf } from './calls';
import { needCaret } from './caret';

@Finder({
  id: 'callHierarchy',
  title: 'Calls',
  empty: 'Put the caret on the name of a function whose language has a call hierarchy.',
  asksLanguages: true,
  keepOrder: true,
  toggles: [
    { id: 'direction', title: 'Direction', keys: ['alt+o'], icon: 'call-outgoing', choices: ['incoming', 'outgoing'] },
  ],
})
export class CallHierarchyFinder implements Source<Call> {
  readonly actions: Action<Call>[] = [
    {
      id: 'stepIn',
      title: "List the calls of the row's function",
      keys: ['alt+l'],
      hint: 'step in',
      on: 'current',
      run: ([call], picker) => call && this.stepIn(call, picker),
    },
    {
      id: 'stepBack',
      title: 'Step back',
      keys: ['alt+h'],
      hint: 'back',
      on: 'none',
      run: (_, picker) => this.stepBack(picker),
    },
  ];
  private readonly trail: Step[];

  constructor(private readonly context: Context) {
    this.trail = trailOf(context);
  }

  async items({ options, note }: Request): Promise<Call[]> {
    const { uri, position } = needCaret(this.context);
    const root = await functionAt(uri, position);
    if (!root) return [];
    const symbol = this.trail.at(-1)?.symbol ?? root;
    const outgoing = options.direction === 'outgoing';
    const names = [root.name, ...this.trail.map((step) => step.symbol.name)];
    note(`Calls ${outgoing ? 'from' : 'to'} ${names.join(' › ')}`);
    const calls = await (outgoing ? callees(symbol) : callers(symbol));
    if (calls.length === 0)
      throw new Empty(outgoing ? `${symbol.name} calls nothing.` : `Nothing calls ${symbol.name}.`);
    return calls;
  }

  private stepIn({ id, symbol }: Call, picker: Picker): void {
    this.trail.push({ symbol, left: { ...picker.state, current: id } });
    picker.set({ query: '' });
    picker.refresh();
  }

  private stepBack(picker: Picker): void {
    const step = this.trail.pop();
    // The options come back too, and with them the rows are loaded again.
    if (step) picker.set(step.left);
    else picker.say('This is where you started.');
  }
}
