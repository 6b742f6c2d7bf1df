// What measuring a model costs: at first, and when it changes.
import { AnimatedGroup, Fit, Stack } from 'r3f-responsive'
import * as THREE from 'three'
import { seeded } from '../support/models.js'

import { createStage, pause, race, report } from './harness.jsx'

const material = new THREE.MeshBasicMaterial()

/** Spheres, as every vertex of a sphere is on its hull. Each part has a geometry of its own. */
function modelOf(parts, vertices) {
  const random = seeded()
  const side = Math.round(Math.sqrt(vertices)) - 1
  const geometry = new THREE.SphereGeometry(1, side, side)
  const model = new THREE.Group()
  for (let i = 0; i < parts; i++) {
    const mesh = new THREE.Mesh(geometry.clone(), material)
    mesh.position.set(random(), random(), random()).multiplyScalar(20)
    mesh.rotation.set(random() * 6, random() * 6, 0)
    model.add(mesh)
  }
  return model
}

function shuffled(model) {
  const random = seeded()
  const { geometry } = model.children[0]
  const { position } = geometry.attributes
  const places = Uint32Array.from({ length: position.count }, (_, i) => i)
  for (let i = places.length - 1; i > 0; i--) {
    const j = Math.floor(random() * (i + 1))
    ;[places[i], places[j]] = [places[j], places[i]]
  }
  const old = position.clone()
  places.forEach((place, i) => position.copyAt(place, old, i))
  geometry.index.array.forEach((index, i, indices) => (indices[i] = places[index]))
  return model
}

function crowdOf(count) {
  const random = seeded()
  const crowd = new THREE.InstancedMesh(new THREE.SphereGeometry(0.01), material, count)
  const matrix = new THREE.Matrix4()
  for (let i = 0; i < count; i++)
    crowd.setMatrixAt(i, matrix.makeTranslation(random(), random(), random()))
  return crowd
}

/** A tube on a chain of bones that all bend, with the counts of a small game character. */
function creatureOf({ vertices, bones: boneCount, keys }) {
  const geometry = new THREE.CylinderGeometry(0.3, 0.3, 4, 19, Math.round(vertices / 20) - 1, true)
  const { position } = geometry.translate(0, 2, 0).attributes
  const [indices, weights] = [[], []]
  for (let i = 0; i < position.count; i++) {
    const along = Math.abs(position.getY(i) / 4) * (boneCount - 1.001)
    indices.push(Math.floor(along), Math.floor(along) + 1, 0, 0)
    weights.push(1 - (along % 1), along % 1, 0, 0)
  }
  geometry.setAttribute('skinIndex', new THREE.Uint16BufferAttribute(indices, 4))
  geometry.setAttribute('skinWeight', new THREE.Float32BufferAttribute(weights, 4))
  const mesh = new THREE.SkinnedMesh(geometry, material)
  const times = Array.from({ length: keys }, (_, i) => i / 30)
  const [bones, tracks] = [[], []]
  for (let i = 0; i < boneCount; i++) {
    const bone = Object.assign(new THREE.Bone(), { name: `bone${i}` })
    ;(bones.at(-1) ?? mesh).add(bone.translateY(i && 4 / (boneCount - 1)))
    bones.push(bone)
    const turns = times.flatMap((time) => {
      const bend = new THREE.Euler(Math.sin(4 * time + i / 9) / 30, 0, Math.cos(2 * time) / 30)
      return new THREE.Quaternion().setFromEuler(bend).toArray()
    })
    tracks.push(new THREE.QuaternionKeyframeTrack(`${bone.name}.quaternion`, times, turns))
  }
  mesh.bind(new THREE.Skeleton(bones))
  return { mesh, clip: new THREE.AnimationClip('wave', -1, tracks) }
}

const fitted = (object) => (
  <Fit margin="16px">
    <primitive object={object} />
  </Fit>
)

async function onStage(work) {
  const stage = await createStage()
  await work(stage)
  stage.close()
  await pause()
}

/** Shows `element`, and draws until its opening frames are over. */
function open(stage, element) {
  stage.render(element)
  for (let i = 0; i < 5; i++) stage.frame()
}

/** The time that `Fit` adds to showing a model: its commit and its first frame. */
function firstMeasure(title, model) {
  return onStage(async (stage) => {
    const show = (wrap) => () => {
      // What has been read is remembered by geometry, so each round gets new ones on the same data.
      for (const mesh of model.children) {
        const { attributes, index } = mesh.geometry
        mesh.geometry = Object.assign(new THREE.BufferGeometry(), { attributes, index })
      }
      stage.render(wrap(model))
      stage.frame()
      stage.render(null)
    }
    const { box, bare, fit } = await race(
      {
        box: () => new THREE.Box3().setFromObject(model, true),
        bare: show((object) => <primitive object={object} />),
        fit: show(fitted),
      },
      { rounds: 11, calls: 1 },
    )
    report(`first measure, ${title}`, { 'Box3.setFromObject, precise': box, Fit: fit - bare })
  })
}

/** The time that `Fit` adds to a frame in which one part shows or hides. */
async function hidingOne(parts) {
  const [model, twin] = [modelOf(parts, 1300), modelOf(parts, 1300)]
  const toggle =
    ({ children: [part] }, stage) =>
    () => ((part.visible = !part.visible), stage.frame())
  await onStage((stage) =>
    onStage(async (bareStage) => {
      open(stage, fitted(model))
      open(bareStage, <primitive object={twin} />)
      const { box, bare, fit } = await race(
        {
          box: () => new THREE.Box3().setFromObject(model),
          bare: toggle(twin, bareStage),
          fit: toggle(model, stage),
        },
        { rounds: 21, calls: 20_000 / parts },
      )
      report(`hiding one of ${parts} parts`, { 'Box3.setFromObject': box, Fit: fit - bare })
    }),
  )
}

function movingOne(count, memoryUsed) {
  return onStage(async (stage) => {
    const crowd = crowdOf(count)
    const before = await memoryUsed()
    open(
      stage,
      <Fit>
        <Stack>
          <primitive object={crowd} />
        </Stack>
      </Fit>,
    )
    const kept = ((await memoryUsed()) - before) / 1e6
    const move = () => {
      crowd.instanceMatrix.array[12] += 0.001
      crowd.instanceMatrix.needsUpdate = true
      stage.frame()
    }
    const times = await race(
      { computeBoundingBox: () => crowd.computeBoundingBox(), 'a frame of Fit and Stack': move },
      { rounds: 11, calls: 1 },
    )
    report(`moving one of ${count} instanced spheres`, times)
    report('memory for those', { 'their matrices': (count * 64) / 1e6, kept }, 'MB')
  })
}

function sweeping(counts) {
  return onStage(async (stage) => {
    const { mesh, clip } = creatureOf(counts)
    const mixer = new THREE.AnimationMixer(mesh)
    mixer.clipAction(clip).play()
    const times = await race(
      {
        'a precise Box3 at each key': () => {
          for (const time of clip.tracks[0].times) {
            mixer.setTime(time)
            mesh.updateMatrixWorld()
            new THREE.Box3().setFromObject(mesh, true)
          }
        },
        clips: () => {
          const element = (
            <Fit>
              <AnimatedGroup clips={[clip]}>
                <primitive object={mesh} />
              </AnimatedGroup>
            </Fit>
          )
          open(stage, element)
          stage.render(null)
        },
      },
      { rounds: 5, calls: 1 },
    )
    report(
      `a clip of ${counts.keys} keys, ${counts.bones} bones, ${counts.vertices} vertices`,
      times,
    )
  })
}

export async function models({ heapUsed }) {
  // Buffers are freed a little after the collection that finds them unused.
  const memoryUsed = async () => {
    for (let i = 0; i < 3; i++) await new Promise((resolve) => setTimeout(resolve, 50, heapUsed()))
    return heapUsed() + process.memoryUsage().arrayBuffers
  }
  // First, or the memory that the others free would count against it.
  await movingOne(100_000, memoryUsed)
  await firstMeasure('40 parts of 9000', modelOf(40, 9000))
  await firstMeasure('1000 parts of 1300', modelOf(1000, 1300))
  const huge = modelOf(1, 1e6)
  await firstMeasure('one of a million', huge)
  await firstMeasure('the same, shuffled', shuffled(huge))
  await hidingOne(1000)
  await sweeping({ vertices: 3500, bones: 89, keys: 101 })
}
