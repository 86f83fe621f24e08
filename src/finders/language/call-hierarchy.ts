import { type Action, type Context, Empty, type Picker, type Request, type Source } from '../../contract/finder';
import { Finder } from '../../contract/registry';
import { type CallRow, findFunctionAt, getSteps, listIncomingCalls, listOutgoingCalls, type Step } from './call-rows';
import { requireCaret } from './caret';

@Finder({
  id: 'callHierarchy',
  title: 'Calls',
  placeholder: 'Filter the calls by function or file',
  empty: 'Put the caret on the name of a function whose language has a call hierarchy.',
  asksLanguages: true,
  keepOrder: true,
  toggles: [
    { id: 'direction', title: 'Direction', keys: ['alt+o'], icon: 'call-outgoing', choices: ['incoming', 'outgoing'] },
  ],
})
export class CallHierarchyFinder implements Source<CallRow> {
  readonly actions: Action<CallRow>[] = [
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
  private readonly steps: Step[];

  constructor(private readonly context: Context) {
    this.steps = getSteps(context);
  }

  async items({ options, note }: Request): Promise<CallRow[]> {
    const { uri, position } = requireCaret(this.context);
    const root = await findFunctionAt(uri, position);
    if (!root) return [];
    const symbol = this.steps.at(-1)?.symbol ?? root;
    const outgoing = options.direction === 'outgoing';
    const names = [root.name, ...this.steps.map((step) => step.symbol.name)];
    note(`Calls ${outgoing ? 'from' : 'to'} ${names.join(' › ')}`);
    const calls = await (outgoing ? listOutgoingCalls(symbol) : listIncomingCalls(symbol));
    if (calls.length === 0)
      throw new Empty(outgoing ? `${symbol.name} calls nothing.` : `Nothing calls ${symbol.name}.`);
    return calls;
  }

  private stepIn({ id, symbol }: CallRow, picker: Picker): void {
    this.steps.push({ symbol, previousState: { ...picker.state, current: id } });
    picker.set({ query: '' });
    picker.refresh();
  }

  private stepBack(picker: Picker): void {
    const step = this.steps.pop();
    // Restoring the state also restores the options, which makes the picker load the rows again.
    if (step) picker.set(step.previousState);
    else picker.say('This is where you started.');
  }
}
