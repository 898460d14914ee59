<script setup lang="ts">
import { ref, useTemplateRef } from 'vue';
import type { SectionViewer } from 'section-viewer';
import 'section-viewer/vue';

const viewer = useTemplateRef<SectionViewer>('viewer');
const plane = ref('z 50%');
const triangles = ref<number>();
</script>

<template>
  <section-viewer
    ref="viewer"
    src="/block.glb"
    :plane="plane"
    display-mode="shaded"
    :hatch-angle="30"
    controls
    @load="triangles = viewer?.model?.triangles"
    @plane-change="(event) => (plane = event.detail.plane)"
  >
    <section-part match="Bolt*" uncut />
    <section-label at="5 5 5">Middle</section-label>
    <section-dimension from="0 0 5" to="10 0 5" along="x" />
  </section-viewer>
  <output>{{ triangles }} triangles</output>

  <template v-if="!plane">
    <!-- @vue-expect-error There is no such attribute value. -->
    <section-viewer display-mode="sketch" />
    <!-- @vue-expect-error A load event has no plane. -->
    <section-viewer @load="(event) => event.detail.plane" />
  </template>
</template>
