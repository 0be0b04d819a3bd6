wenobench_layer(USES auto_step)
