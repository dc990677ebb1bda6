package tool

// CopyFrom gives the parameters the values of a call that declared the same ones.
func (p *Params) CopyFrom(call *Call) {
	for k, param := range p.List {
		param.Value.copyFrom(call.Params[k].Value)
	}
}
