import { OrbitControls } from '@react-three/drei'
import { Canvas, useFrame } from '@react-three/fiber'
import { Anchor, AnimatedGroup, Region, ResponsiveCamera, Stack, Tether } from 'r3f-responsive'
import type { AnchorProps } from 'r3f-responsive'
import { Suspense, useRef, useState } from 'react'
import type { ReactElement } from 'react'

import type { Group } from 'three'
import { Label } from '../support/Label'
import { Pill } from '../support/Pill'
import { Studio } from '../support/Studio'
import { Hopper, Island, Islet, Player } from './Island'

/** In front of the world and, by its distance, of the name tags too. */
function Corner(props: AnchorProps): ReactElement {
  return (
    <Anchor
      depth="front"
      distance={0}
      align="inside"
      unit="clamp(56px, 11vmin, 104px)"
      {...props}
    />
  )
}

/** Over its parent's head, at a size that does not change with distance. Tags never overlap. */
function NameTag({
  priority = 0,
  children,
}: {
  priority?: number
  children: string
}): ReactElement {
  return (
    <Tether
      name={children}
      y="top"
      margin="6px"
      unit="clamp(22px, 3.4vmin, 36px)"
      depth="front"
      priority={priority}
    >
      <Pill width={2.6} color="white" ink="#1b1440" fontSize={0.52}>
        {children}
      </Pill>
    </Tether>
  )
}

/** Over its parent, or on the edge of the region while that is out of view. Its tip points there. */
function Waypoint({ color, children }: { color: string; children: string }): ReactElement {
  const tip = useRef<Group>(null)
  return (
    <Tether
      onChange={({ angle }) => tip.current?.rotation.set(0, 0, angle ?? -Math.PI / 2)}
      name={`${children} waypoint`}
      y="top"
      overflow="shift"
      unit="clamp(30px, 5vmin, 52px)"
      depth="front"
    >
      <AnimatedGroup ref={tip} spin="z">
        <mesh position-x={0.4}>
          <circleGeometry args={[0.4, 3]} />
          <meshBasicMaterial color={color} toneMapped={false} />
        </mesh>
      </AnimatedGroup>
      <Pill color={color} ink="#1b1440" fontSize={0.6}>
        {children}
      </Pill>
    </Tether>
  )
}

/** It spins freely: a child that moves does not make its anchor reflow. */
function Compass(): ReactElement {
  const dial = useRef<Group>(null)
  useFrame(({ camera }) =>
    dial.current?.rotation.set(0, 0, -Math.atan2(camera.position.x, camera.position.z)),
  )
  return (
    <group ref={dial} scale={1.15}>
      <Pill color="#454b8c" />
      <Label bold fontSize={0.19} position={[0, 0.37, 0.02]}>
        N
      </Label>
      {[1, -1].map((side) => (
        <mesh
          key={side}
          position={[0, side * 0.09, 0.02]}
          rotation-z={(side * Math.PI) / 2}
          scale-y={0.55}
        >
          <circleGeometry args={[0.18, 3]} />
          <meshBasicMaterial color={side > 0 ? '#ff4d6d' : 'white'} toneMapped={false} />
        </mesh>
      ))}
    </group>
  )
}

export function GameScene(): ReactElement {
  const [carrots, setCarrots] = useState(3)
  const [turn, setTurn] = useState(0)
  return (
    <>
      <ResponsiveCamera design={[900, 800]} />
      <Island carrots={carrots}>
        <Player turn={turn}>
          <NameTag priority={1}>Hazel</NameTag>
        </Player>
        <Hopper start={0} color="#f9a8d4">
          <NameTag>Pip</NameTag>
        </Hopper>
        <Hopper start={2.4} color="#93b4ff">
          <NameTag>Moss</NameTag>
        </Hopper>
      </Island>

      {/* The waypoints keep to the room between the corners. */}
      <Region safeArea margin="clamp(92px, 19vmin, 170px) 8px">
        <Islet position={[-8, -2.5, -4]} color="#ffd166">
          <Waypoint color="#ffd166">!</Waypoint>
        </Islet>
        <Islet position={[11, -1, -3]} color="#5eead4">
          <Waypoint color="#5eead4">?</Waypoint>
        </Islet>
      </Region>

      <Region safeArea maxAspect="16/9" margin="clamp(16px, 4vmin, 40px)">
        <Corner name="score" x="left" y="top">
          <Stack direction="column" align="start" gap={0.04}>
            <Label bold fontSize={0.22} letterSpacing={0.12} color="#b9c4ff">
              CARROTS
            </Label>
            <Label bold fontSize={0.7} lineHeight={1}>{`${carrots} / 12`}</Label>
          </Stack>
        </Corner>

        <Corner name="compass" x="right" y="top">
          <Compass />
        </Corner>

        <Corner name="turn" x="left" y="bottom" onClick={() => setTurn(turn + Math.PI / 2)}>
          <Pill width={1.6} color="#454b8c" fontSize={0.28}>
            Turn
          </Pill>
        </Corner>
        <Corner name="plant" x="right" y="bottom" onClick={() => setCarrots((carrots % 12) + 1)}>
          <Pill width={1.9} color="#ffd166" ink="#1b1440" fontSize={0.28}>
            Plant
          </Pill>
        </Corner>
      </Region>
    </>
  )
}

export function Game(): ReactElement {
  return (
    <Canvas
      camera={{ fov: 26, position: [8, 7, 13], near: 0.5, far: 100 }}
      style={{ background: 'linear-gradient(#171a3d, #35407f)' }}
    >
      <Studio />
      <Suspense>
        <GameScene />
      </Suspense>
      <OrbitControls
        makeDefault
        autoRotate
        enablePan={false}
        minDistance={8}
        maxDistance={30}
        maxPolarAngle={1.4}
      />
    </Canvas>
  )
}
