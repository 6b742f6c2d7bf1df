// What the audit makes of sections and tethers.
import { Anchor, Fit, Section, Tether } from 'r3f-responsive'
import { auditLayout } from 'r3f-responsive/testing'
import { expect, it } from 'vitest'
import { mount, Square } from '../../support/scene.jsx'

const sizes = [[400, 800]]
const summaryOf = (problems) => problems.map(({ kind, names, pixels }) => [kind, ...names, pixels])
const corner = (name, margin = '0px') => (
  <Anchor x="left" y="top" align="inside" unit="100px" margin={margin}>
    <Square name={name} />
  </Anchor>
)

it.each([false, true])(
  'judges each section on its own page, horizontal: %s',
  async (horizontal) => {
    const problems = await auditLayout(
      <>
        {corner('fixed', '70px')}
        <Section>{corner('first', '170px')}</Section>
        <Section page={1} horizontal={horizontal}>
          {corner('second')}
        </Section>
        <Section page={2} horizontal={horizontal}>
          <Section page={1}>{corner('third', '-80px')}</Section>
        </Section>
      </>,
      {
        sizes,
        inView: ['first', 'second', 'third'],
        apart: [['fixed', 'first', 'second', 'third']],
      },
    )
    expect(summaryOf(problems)).toEqual([
      ['overlap', 'fixed', 'second', 30],
      ['clipped', 'third', 80],
    ])
  },
)

it('finds a label that shows only on its page, and takes it as apart from its target', async () => {
  const ui = (page, align) => (
    <Section page={page}>
      <Fit width="100px">
        <Square name="part">
          <Tether y="top" unit="20px" overflow="hide" align={align}>
            <Square name="label" />
          </Tether>
        </Square>
      </Fit>
    </Section>
  )
  const options = { sizes, inView: ['label'], apart: [['label', 'part']] }
  expect(await auditLayout(ui(1, 'outside'), options)).toEqual([])
  expect(summaryOf(await auditLayout(ui(1, 'inside'), options))).toEqual([
    ['overlap', 'label', 'part', 20],
  ])
  expect((await mount(ui(0, 'outside'))).layout()).toEqual({
    label: { left: 390, top: 230, width: 20, height: 20 },
    part: { left: 350, top: 250, width: 100, height: 100 },
  })
})
