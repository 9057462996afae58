package api

import (
	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/daemon/internal/importer"
	"github.com/denote-db/denote/daemon/internal/store"
)

func (s *Server) teach(x *exchange, r client.TeachRequest) (*client.Change, error) {
	return s.Store.Lessons.Teach(x.ctx, x.domain(), r.Lessons)
}

func (s *Server) forget(x *exchange, r client.TeachRequest) (*client.Change, error) {
	return s.Store.Lessons.Forget(x.ctx, x.domain(), r.Lessons)
}

func (s *Server) teachFiles(x *exchange, _ none, files store.Files) (*client.Change, error) {
	return s.Store.Lessons.TeachFiles(x.ctx, x.domain(), files, x.progress)
}

func (s *Server) forgetFiles(x *exchange, _ none, files store.Files) (*client.Change, error) {
	return s.Store.Lessons.ForgetFiles(x.ctx, x.domain(), files, x.progress)
}

func (s *Server) undo(x *exchange, _ none) (*client.Change, error) {
	return s.Store.Lessons.Undo(x.ctx, x.domain())
}

func (s *Server) history(x *exchange, _ none) ([]client.Change, error) {
	limit, err := x.limit(0)
	if err != nil {
		return nil, err
	}
	return s.Store.Lessons.History(x.domain(), limit)
}

func (s *Server) train(x *exchange, o client.TrainOptions) (*client.TrainReport, error) {
	report, err := s.Store.Models.Train(x.ctx, x.domain(), o, x.progress)
	if err == nil {
		report.ElapsedMS = x.elapsedMS()
	}
	return report, err
}

func (s *Server) eval(x *exchange, _ none, files store.Files) (*client.EvalReport, error) {
	return x.scored(s.Store.Models.Evaluate(x.ctx, x.domain(), files, x.progress))
}

func (s *Server) crossValidate(x *exchange, r client.CrossValidateRequest) (*client.EvalReport, error) {
	return x.scored(s.Store.Models.CrossValidate(x.ctx, x.domain(), r, x.progress))
}

func (x *exchange) scored(report *client.EvalReport, err error) (*client.EvalReport, error) {
	if err == nil {
		report.ElapsedMS = x.elapsedMS()
	}
	return report, err
}

func (s *Server) importFolder(x *exchange, _ none, files store.Files) (*client.ImportReport, error) {
	return x.imported(s.Store.Imports.ImportFolder(x.ctx, x.domain(), files, x.progress))
}

func (s *Server) importDataSet(set importer.DataSet) func(*exchange, none, store.Files) (*client.ImportReport, error) {
	return func(x *exchange, _ none, files store.Files) (*client.ImportReport, error) {
		return x.imported(s.Store.Imports.ImportDataSet(x.ctx, x.domain(), set, files, x.progress))
	}
}

func (s *Server) importTables(x *exchange, o client.TableOptions, files store.Files) (*client.ImportReport, error) {
	return x.imported(s.Store.Imports.ImportTables(x.ctx, x.domain(), files, o, x.progress))
}

func (s *Server) connect(x *exchange, r client.ConnectRequest) (*client.ImportReport, error) {
	return x.imported(s.Store.Connections.Connect(x.ctx, x.domain(), r, x.progress))
}

func (x *exchange) imported(report *client.ImportReport, err error) (*client.ImportReport, error) {
	if err == nil {
		report.ElapsedMS = x.elapsedMS()
	}
	return report, err
}

func (s *Server) importWiktionary(x *exchange, o client.WiktionaryOptions, files store.Files) (*client.WiktionaryReport, error) {
	report, err := s.Store.Morphologies.ImportWiktionary(x.ctx, files, o, x.progress)
	if err == nil {
		report.ElapsedMS = x.elapsedMS()
	}
	return report, err
}

func (s *Server) export(x *exchange) error {
	archive := x.file("application/x-tar")
	if connected, err := s.Store.Connections.Export(x.domain(), archive); connected {
		return err
	}
	return s.Store.Imports.Export(x.ctx, x.domain(), archive)
}

func (s *Server) remove(x *exchange, _ none) (none, error) {
	defer s.Store.Connections.Tidy()
	return none{}, s.Store.Domains.Remove(x.ctx, x.domain())
}
