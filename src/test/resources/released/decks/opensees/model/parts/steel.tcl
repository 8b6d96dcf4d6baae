uniaxialMaterial Elastic 1 [=E]
